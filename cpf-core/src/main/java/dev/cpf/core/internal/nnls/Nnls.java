package dev.cpf.core.internal.nnls;

import dev.cpf.core.internal.linear.Vectors;
import java.util.Arrays;

/** Minimizes |C x - b| over x &ge; 0 with orthogonal factors, so nearly parallel columns lose no digits. */
public final class Nnls extends ActiveSet {
    private static final double DEPENDENT = 1e-13;
    private static final double ROUNDING = 1e-16;

    private final double[][] columns;
    private final double[] target;
    private final double[] lengths;
    private final double[][] basis;
    private final double[] residual;
    private final double noise;

    private Nnls(double[][] columns, double[] target) {
        super(columns.length, Math.min(columns.length, target.length));
        this.columns = columns;
        this.target = target;
        this.basis = new double[Math.min(columns.length, target.length)][target.length];
        this.residual = new double[target.length];
        this.noise = ROUNDING * Math.sqrt(Vectors.dot(target, target));
        this.lengths = new double[columns.length];
        for (int j = 0; j < columns.length; j++) {
            lengths[j] = Math.sqrt(Vectors.dot(columns[j], columns[j]));
        }
    }

    /**
     * Solves the problem. The columns that get a positive weight are linearly independent.
     *
     * @param columns the columns of C, each as long as {@code target}
     * @param x modified: a start (zeros will do), then the solution
     * @return false if rounding kept the method from finishing; x is nonnegative even then
     */
    public static boolean solve(double[][] columns, double[] target, double[] x) {
        return new Nnls(columns, target).minimize(x);
    }

    @Override
    boolean extend(int candidate, double[] column, double[] projection) {
        int size = size();
        double[] direction = basis[size];
        System.arraycopy(columns[candidate], 0, direction, 0, direction.length);
        Arrays.fill(column, 0, size, 0);
        // The second pass restores the orthogonality that cancellation costs the first.
        for (int pass = 0; pass < 2; pass++) {
            for (int k = 0; k < size; k++) {
                column[k] += removeComponent(direction, basis[k]);
            }
        }
        double length = Math.sqrt(Vectors.dot(direction, direction));
        if (!(length > DEPENDENT * lengths[candidate])) {
            return false;
        }
        for (int i = 0; i < direction.length; i++) {
            direction[i] /= length;
        }
        column[size] = length;
        projection[size] = Vectors.dot(direction, target);
        return true;
    }

    @Override
    void rotate(int row, double cosine, double sine) {
        double[] first = basis[row];
        double[] second = basis[row + 1];
        for (int i = 0; i < first.length; i++) {
            double upper = first[i];
            first[i] = cosine * upper + sine * second[i];
            second[i] = cosine * second[i] - sine * upper;
        }
    }

    @Override
    void gains(double[] x, double[] gain) {
        System.arraycopy(target, 0, residual, 0, residual.length);
        for (int pass = 0; pass < 2; pass++) {
            for (int k = 0; k < size(); k++) {
                removeComponent(residual, basis[k]);
            }
        }
        double length = Math.sqrt(Vectors.dot(residual, residual));
        for (int j = 0; j < columns.length; j++) {
            boolean open = !inUse(j) && lengths[j] > 0 && length > noise;
            double slope = open ? Vectors.dot(columns[j], residual) / lengths[j] : 0;
            gain[j] = slope > DEPENDENT * length ? slope : 0;
        }
    }

    private static double removeComponent(double[] vector, double[] unit) {
        double component = Vectors.dot(vector, unit);
        for (int i = 0; i < vector.length; i++) {
            vector[i] -= component * unit[i];
        }
        return component;
    }
}
