package dev.cpf.core.internal.linear;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import java.util.random.RandomGenerator;

/** Matrices with orthonormal rows. None has more rows than columns. */
public final class Orthonormal {
    private static final int BLOCK_ROWS = 48;
    private static final int MAX_STEPS = 60;
    /** A guess at the ratio of the extreme singular values. A wrong one costs steps, not accuracy. */
    private static final double GUESSED_SPREAD = 0.01;
    /** Just under the square root of 3, where a step would send the largest singular value to zero. */
    private static final double MAX_STRETCH = 1.7;

    private Orthonormal() {}

    /** Uniformly distributed. */
    public static DenseMatrix random(int rows, int columns, RandomGenerator random, Kernels kernels) {
        return random(rows, columns, random, new LinearAlgebra(kernels, Team.serial()));
    }

    /** The same, with the algebra's stop signal. */
    public static DenseMatrix random(int rows, int columns, RandomGenerator random, LinearAlgebra algebra) {
        DenseMatrix x = DenseMatrix.zeros(rows, columns);
        double[] data = x.data();
        for (int i = 0; i < data.length; i++) {
            data[i] = random.nextGaussian();
        }
        orthonormalizeRows(x, algebra);
        return x;
    }

    /** Gram-Schmidt in place, for independent rows. Two sweeps leave them orthogonal to rounding. */
    public static void orthonormalizeRows(DenseMatrix x, Kernels kernels) {
        orthonormalizeRows(x, new LinearAlgebra(kernels, Team.serial()));
    }

    /** The same, with the algebra's stop signal. */
    public static void orthonormalizeRows(DenseMatrix x, LinearAlgebra algebra) {
        Kernels kernels = algebra.kernels();
        for (int first = 0; first < x.rows(); first += BLOCK_ROWS) {
            if (first > 0) {
                algebra.checkStop();
            }
            int end = Math.min(x.rows(), first + BLOCK_ROWS);
            for (int sweep = 0; sweep < 2; sweep++) {
                if (first > 0) {
                    removeEarlierRows(x, first, end, kernels);
                }
                sweepBlock(x, first, end, kernels);
            }
        }
    }

    /** Takes the span of all earlier rows out of a block of rows, in two products. */
    private static void removeEarlierRows(DenseMatrix x, int first, int end, Kernels kernels) {
        int height = end - first;
        int length = x.columns();
        double[] block = Rows.range(x, first, end).transpose().data();
        double[] overlaps = new double[first * height];
        kernels.multiply(first, height, length, x.data(), 0, length, 1, block, 0, height, overlaps, 0, height);
        kernels.multiply(height, length, first, overlaps, 0, 1, height, x.data(), 0, length, block, 0, length);
        kernels.addScaled(-1, block, 0, x.data(), first * length, block.length);
    }

    private static void sweepBlock(DenseMatrix x, int first, int end, Kernels kernels) {
        double[] data = x.data();
        int length = x.columns();
        for (int i = first; i < end; i++) {
            int row = i * length;
            for (int earlier = first * length; earlier < row; earlier += length) {
                kernels.addScaled(-kernels.dot(data, earlier, data, row, length), data, earlier, data, row, length);
            }
            Rows.scale(x, i, 1 / Math.sqrt(kernels.dot(data, row, data, row, length)));
        }
    }

    /**
     * The nearest matrix with orthonormal rows: U V' of the singular value decomposition. Newton-Schulz steps, stretched
     * as in Chen and Chow (2014), find it with products alone; a singular {@code x} needs the decomposition itself.
     */
    public static DenseMatrix nearest(DenseMatrix x, LinearAlgebra algebra) {
        DenseMatrix gram = algebra.gram(x);
        double distance = distanceFromIdentity(gram);
        // Many small gaps add up in the Frobenius norm, so the row sums get a say on whether the values are near 1.
        double largest = distance <= 0.7 ? 1 : Math.min(algebra.norm(gram), largestRowSum(gram));
        boolean isNear = distance <= 0.7 || (largest < 2.5 && distance < 0.2 * Math.sqrt(x.rows()));
        return iterate(x, gram, isNear ? 1 : 1 / Math.sqrt(largest), isNear ? 1 : GUESSED_SPREAD, algebra);
    }

    /**
     * The same for a caller who has estimated the extreme singular values. If the largest is really above its estimate,
     * the rows still come out orthonormal, but may not be the nearest.
     */
    public static DenseMatrix nearest(DenseMatrix x, double smallest, double largest, LinearAlgebra algebra) {
        return iterate(x, algebra.gram(x), 1 / largest, smallest / largest, algebra);
    }

    private static DenseMatrix iterate(
            DenseMatrix x, DenseMatrix firstGram, double firstScale, double spread, LinearAlgebra algebra) {
        DenseMatrix q = x;
        DenseMatrix gram = firstGram;
        double scale = firstScale;
        double smallest = spread;
        for (int step = 0; step < MAX_STEPS && scale > 0 && scale < 1e100; step++) {
            double distance = scale == 1 && smallest > 0.99 ? distanceFromIdentity(gram) : 1;
            if (!(distance < 1e3)) {
                break;
            }
            double stretch =
                    smallest > 0.99 ? 1 : Math.min(MAX_STRETCH, Math.sqrt(3 / (1 + smallest + smallest * smallest)));
            smallest = stretch * smallest * (3 - stretch * stretch * smallest * smallest) / 2;
            q = step(q, gram, scale * stretch, algebra);
            if (distance < 2e-8) {
                return q;
            }
            gram = algebra.gram(q);
            scale = 1;
        }
        return Decompositions.polarFactor(x, algebra);
    }

    /** With Y = scale Q, returns Y - (Y Y' - I) Y / 2, a form that keeps every digit of a small correction. */
    private static DenseMatrix step(DenseMatrix q, DenseMatrix gram, double scale, LinearAlgebra algebra) {
        double[] gap = gram.data();
        algebra.kernels().combine(scale * scale, gap, 0, gap, gap);
        for (int i = 0; i < gram.rows(); i++) {
            gap[i * gram.rows() + i] -= 1;
        }
        DenseMatrix next = algebra.multiply(gram, q);
        algebra.kernels().combine(scale, q.data(), -scale / 2, next.data(), next.data());
        return next;
    }

    private static double distanceFromIdentity(DenseMatrix gram) {
        double[] data = gram.data();
        int order = gram.rows();
        double sum = 0;
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                double gap = data[i * order + j] - (i == j ? 1 : 0);
                sum += gap * gap;
            }
        }
        return Math.sqrt(sum);
    }

    private static double largestRowSum(DenseMatrix gram) {
        double[] data = gram.data();
        double largest = 0;
        for (int row = 0; row < data.length; row += gram.columns()) {
            double sum = 0;
            for (int j = row; j < row + gram.columns(); j++) {
                sum += Math.abs(data[j]);
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }
}
