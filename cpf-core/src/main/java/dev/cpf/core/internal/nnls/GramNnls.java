package dev.cpf.core.internal.nnls;

/**
 * Minimizes x' G x / 2 - m' x over x &ge; 0, which is |C x - b| for G = C' C and m = C' b.
 *
 * <p>One instance serves any number of right-hand sides without allocating, on one thread at a time. G squares the
 * condition number, so columns within about 1e-7 of the span of others count as dependent; {@link Nnls} tells them
 * apart.
 */
public final class GramNnls extends ActiveSet {
    private static final double ROUNDING = 4e-15;

    private final double[] gram;
    private final int order;
    private final double[] moments;

    /** {@code gram} holds the semidefinite G row after row. It is not copied, and may change between solves. */
    public GramNnls(double[] gram, int order) {
        super(order, order);
        this.gram = gram;
        this.order = order;
        this.moments = new double[order];
    }

    /**
     * Solves the problem for one right-hand side.
     *
     * @param x modified: a start (zeros will do), then the solution
     * @return false if rounding kept the method from finishing; x is nonnegative even then
     */
    public boolean solve(double[] moments, double[] x) {
        System.arraycopy(moments, 0, this.moments, 0, order);
        return minimize(x);
    }

    @Override
    boolean extend(int candidate, double[] column, double[] projection) {
        int size = size();
        double diagonal = gram[candidate * order + candidate];
        double pivot = diagonal;
        double moment = moments[candidate];
        for (int k = 0; k < size; k++) {
            double[] earlier = triangleColumn(k);
            double sum = gram[candidate * order + used(k)];
            for (int i = 0; i < k; i++) {
                sum -= earlier[i] * column[i];
            }
            column[k] = sum / earlier[k];
            pivot -= column[k] * column[k];
            moment -= column[k] * projection[k];
        }
        if (!(pivot > ROUNDING * diagonal)) {
            return false;
        }
        column[size] = Math.sqrt(pivot);
        projection[size] = moment / column[size];
        return true;
    }

    @Override
    void rotate(int row, double cosine, double sine) {
        // Q is never formed.
    }

    @Override
    void gains(double[] x, double[] gain) {
        for (int j = 0; j < order; j++) {
            gain[j] = 0;
            double diagonal = gram[j * order + j];
            if (inUse(j) || !(diagonal > 0)) {
                continue;
            }
            double slope = moments[j];
            double magnitude = Math.abs(slope);
            for (int k = 0; k < size(); k++) {
                double term = gram[j * order + used(k)] * x[used(k)];
                slope -= term;
                magnitude += Math.abs(term);
            }
            if (slope > ROUNDING * magnitude) {
                gain[j] = slope / Math.sqrt(diagonal);
            }
        }
    }
}
