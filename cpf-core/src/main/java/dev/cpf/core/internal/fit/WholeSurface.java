package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.Arrays;

/**
 * With every entry known, the error along a step is a quartic. So an iteration costs one product with A, however the line
 * search goes, and its gain is known without subtracting nearly equal errors.
 */
final class WholeSurface implements Surface {
    /** Iterations between fresh products, against drift in the updated ones. */
    private static final int REFRESH = 50;

    private final SymmetricOperator a;
    private final DenseMatrix factor;
    private final LinearAlgebra algebra;
    private final Kernels kernels;
    private final int width;
    private final Bands bands;
    private final DenseMatrix product;
    private final DenseMatrix stepProduct;
    private final RunningError error;
    private DenseMatrix gram;
    private long iterations;

    /** The move that {@link #gradient} still has to make, while each band is in the cache, and what it gains. */
    private double[] step = {};

    private double move;
    private double gain;

    WholeSurface(SymmetricOperator a, DenseMatrix start, LinearAlgebra algebra) {
        this.a = a;
        this.algebra = algebra;
        factor = start;
        kernels = algebra.kernels();
        width = start.columns();
        bands = new Bands(a.order(), width, 2 * width * width + 1, algebra);
        product = a.times(start, algebra);
        stepProduct = DenseMatrix.zeros(a.order(), width);
        gram = algebra.multiplyTransposed(start, start);
        error = new RunningError(a, start, algebra);
        error.reset(product, gram);
    }

    @Override
    public double advance(DenseMatrix direction, double slope) {
        int square = width * width;
        step = direction.data();
        a.multiply(direction, stepProduct, algebra);
        double[] moments = bands.sumUnlessStopped(2 * square + 1, this::sumMoments);
        DenseMatrix mixed = DenseMatrix.wrap(width, width, Arrays.copyOfRange(moments, 0, square));
        DenseMatrix stepGram = DenseMatrix.wrap(width, width, Arrays.copyOfRange(moments, square, 2 * square));
        Segment segment = Segment.of(slope, moments[2 * square], gram, mixed, stepGram, kernels);
        double t = segment.step();
        if (t == 0) {
            return 0;
        }
        gain -= 4 * segment.change(t);
        if (++iterations % REFRESH == 0) {
            kernels.addScaled(t, step, factor.data());
            a.multiply(factor, product, algebra);
            gram = algebra.multiplyTransposed(factor, factor);
            move = 0;
        } else {
            kernels.addScaled(t, mixed.data(), gram.data());
            kernels.addScaled(t, mixed.transpose().data(), gram.data());
            kernels.addScaled(t * t, stepGram.data(), gram.data());
            move = t;
        }

        return t;
    }

    /** B' S, S' S and the inner product of A S and S. */
    private void sumMoments(int at, int length, double[] sums) {
        int rows = length / width;
        kernels.multiply(width, width, rows, factor.data(), at, 1, width, step, at, width, sums, 0, width);
        kernels.multiply(width, width, rows, step, at, 1, width, step, at, width, sums, width * width, width);
        sums[2 * width * width] = kernels.dot(stepProduct.data(), at, step, at, length);
    }

    @Override
    public void gradient(int at, int length, double[] out) {
        if (move != 0) {
            kernels.addScaled(move, step, at, factor.data(), at, length);
            kernels.addScaled(move, stepProduct.data(), at, product.data(), at, length);
        }
        kernels.multiply(
                length / width, width, width, factor.data(), at, width, 1, gram.data(), 0, width, out, at, width);
        kernels.addScaled(-1, product.data(), at, out, at, length);
    }

    @Override
    public DenseMatrix gram() {
        return gram;
    }

    @Override
    public double weight(int row) {
        return 1;
    }

    @Override
    public double squaredError() {
        error.lower(gain);
        gain = 0;
        return error.value();
    }
}
