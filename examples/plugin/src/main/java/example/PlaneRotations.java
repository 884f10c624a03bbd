package example;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.factor.FactorSearch;
import dev.cpf.api.factor.SearchAttempt;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.plugin.Plugin;
import java.util.Arrays;

/**
 * Adds {@code solver=plane-rotations} and {@code stages.plane-rotations}. The search turns two columns of a root at a
 * time, which keeps B B' = A, so as to shrink its negative entries.
 */
public final class PlaneRotations extends Plugin {
    /** A sweep that gains less than this share has met a stationary point. */
    private static final double LEAST_GAIN = 1e-6;

    @Override
    protected void configure() {
        add(Part.builder(FactorSearch.class, "plane-rotations", "sweeps of rotations in the planes of two columns")
                .add(Parameter.real("relaxation", 1.5, "multiple of the Gauss-Newton angle")
                        .above(0)
                        .below(2))
                .build(arguments -> attempt -> search(attempt, arguments.real("relaxation"))));
    }

    private static void search(SearchAttempt attempt, double relaxation) {
        DenseMatrix root = attempt.root();
        double[][] columns = Arrays.copyOf(root.transpose().toArray(), attempt.columns());
        for (int j = 0; j < columns.length; j++) {
            columns[j] = j < root.columns() ? columns[j] : new double[root.rows()];
            for (int k = 0; k < j; k++) {
                rotate(columns[j], columns[k], attempt.random().nextDouble(2 * Math.PI));
            }
        }
        double before = Double.POSITIVE_INFINITY;
        double negative = sweep(columns, relaxation);
        while (attempt.iterated(negative) && negative < (1 - LEAST_GAIN) * before) {
            before = negative;
            negative = sweep(columns, relaxation);
        }
        DenseMatrix factor = DenseMatrix.of(columns).transpose();
        Arrays.setAll(factor.data(), at -> Math.max(0, factor.data()[at]));
        attempt.offer(factor);
    }

    /** Returns the sum of the squares of the entries that are still negative. */
    private static double sweep(double[][] columns, double relaxation) {
        double negative = 0;
        for (int j = 0; j < columns.length; j++) {
            // No small rotation can turn a column round.
            double[] column = columns[j];
            double sign = Arrays.stream(column).sum() < 0 ? -1 : 1;
            Arrays.setAll(column, i -> sign * column[i]);
            for (int k = 0; k < j; k++) {
                rotate(column, columns[k], relaxation * angle(column, columns[k]));
            }
        }
        for (double[] column : columns) {
            negative += Arrays.stream(column).filter(x -> x < 0).map(x -> x * x).sum();
        }
        return negative;
    }

    private static double angle(double[] x, double[] y) {
        double slope = 0;
        double curvature = 0;
        for (int i = 0; i < x.length; i++) {
            slope += Math.min(y[i], 0) * x[i] - Math.min(x[i], 0) * y[i];
            curvature += x[i] < 0 || y[i] < 0 ? x[i] * x[i] + y[i] * y[i] : 0;
        }
        return curvature > 0 ? -slope / curvature : 0;
    }

    private static void rotate(double[] x, double[] y, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int i = 0; i < x.length; i++) {
            double turned = cos * x[i] - sin * y[i];
            y[i] = sin * x[i] + cos * y[i];
            x[i] = turned;
        }
    }
}
