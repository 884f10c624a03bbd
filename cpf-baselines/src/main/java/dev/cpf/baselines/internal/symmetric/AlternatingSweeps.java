package dev.cpf.baselines.internal.symmetric;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.fit.RunningError;
import dev.cpf.core.internal.fit.SymmetricDescent;
import dev.cpf.core.internal.fit.SymmetricOperator;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.nnls.GramNnls;
import java.util.Arrays;

/**
 * Alternating nonnegative least squares on |A - L B'|^2 + coupling |L - B|^2: Kuang, Yun and Park, "SymNMF: nonnegative
 * low-rank approximation of a similarity matrix for graph clustering" (2015). One step solves for L, then for B. At a fixed coupling that sum
 * never rises, but the error of B B' may.
 */
public final class AlternatingSweeps implements SymmetricDescent {
    private static final int BAND = 256;

    private final SymmetricOperator a;
    private final boolean tightens;
    private final LinearAlgebra algebra;
    private final DenseMatrix left;
    private final DenseMatrix factor;
    private final RunningError error;

    /** A F and F' F, for the F that was solved for last. */
    private final DenseMatrix product;

    private DenseMatrix gram;
    private double coupling;
    private volatile boolean moved;

    /**
     * Starts with L = B.
     *
     * @param tightens whether the coupling grows while L and B differ. For an indefinite A, a weak one leaves them apart.
     */
    public AlternatingSweeps(
            SymmetricOperator a, DenseMatrix start, double coupling, boolean tightens, LinearAlgebra algebra) {
        this.a = a;
        this.coupling = coupling;
        this.tightens = tightens;
        this.algebra = algebra;
        factor = start;
        left = start.copy();
        product = a.times(start, algebra);
        gram = algebra.multiplyTransposed(start, start);
        error = new RunningError(a, start, algebra);
        error.reset(product, gram);
    }

    @Override
    public boolean step() {
        moved = false;
        solve(left, factor);
        solve(factor, left);
        error.reset(product, gram);
        if (tightens) {
            double mean = (algebra.kernels().dot(left.data(), left.data())
                            + algebra.kernels().dot(factor.data(), factor.data()))
                    / 2;
            double overlap = algebra.kernels().dot(left.data(), factor.data());
            coupling *= mean < 2 * overlap ? mean / overlap : 2;
        }
        return moved;
    }

    private void solve(DenseMatrix unknown, DenseMatrix fixed) {
        int width = factor.columns();
        for (int j = 0; j < width; j++) {
            gram.data()[j * width + j] += coupling;
        }
        algebra.kernels().addScaled(coupling, fixed.data(), product.data());
        algebra.team().run((a.order() + BAND - 1) / BAND, band -> solveRows(unknown, band * BAND));
        a.multiply(unknown, product, algebra);
        gram = algebra.multiplyTransposed(unknown, unknown);
    }

    private void solveRows(DenseMatrix unknown, int first) {
        int width = factor.columns();
        GramNnls solver = new GramNnls(gram.data(), width);
        double[] moments = new double[width];
        double[] row = new double[width];
        for (int i = first; i < Math.min(a.order(), first + BAND); i++) {
            algebra.checkStop();
            product.copyRow(i, 0, width, moments, 0);
            unknown.copyRow(i, 0, width, row, 0);
            solver.solve(moments, row);
            if (!moved && !Arrays.equals(row, 0, width, unknown.data(), i * width, (i + 1) * width)) {
                moved = true;
            }
            System.arraycopy(row, 0, unknown.data(), i * width, width);
        }
    }

    /** The current L. */
    DenseMatrix left() {
        return left;
    }

    @Override
    public DenseMatrix factor() {
        return factor;
    }

    @Override
    public double squaredError() {
        return error.value();
    }
}
