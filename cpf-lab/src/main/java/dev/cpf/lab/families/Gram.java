package dev.cpf.lab.families;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.linear.Eigensystem;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.core.internal.root.GivenRoot;
import dev.cpf.core.internal.root.MatrixRoot;
import dev.cpf.core.internal.root.Preparation;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Gram matrices and their roots, in plain arithmetic so that instances do not depend on the processor. */
final class Gram {
    private static final LinearAlgebra PLAIN = LinearAlgebra.serial(Kernel.SCALAR);
    private static final int BAND = 16;

    private Gram() {}

    /** B B', from the nonzeros of each row, since most factors of counts are nearly all zeros. */
    static DenseMatrix ofRows(DenseMatrix b) {
        if (b.rows() > Classics.LARGEST_ORDER) {
            throw new InvalidInputException("a matrix of order " + b.rows()
                    + " is too large to form; ask for its root, which stands for it without forming it");
        }
        DenseMatrix a = DenseMatrix.zeros(b.rows(), b.rows());
        double[][] columns = b.transpose().toArray();
        // A few rows at a time, so that each column is fetched once for all of them.
        for (int top = 0; top < b.rows(); top += BAND) {
            double[][] band = new double[Math.min(BAND, b.rows() - top)][b.rows()];
            for (double[] column : columns) {
                for (int i = 0; i < band.length; i++) {
                    if (column[top + i] != 0) {
                        Vectors.addTo(band[i], column[top + i], column);
                    }
                }
            }
            for (int i = 0; i < band.length; i++) {
                System.arraycopy(band[i], 0, a.data(), (top + i) * b.rows(), b.rows());
            }
        }
        return a;
    }

    /** The root of full column rank that a solver would take of A, or reduce a given root to. */
    static DenseMatrix numericalRoot(DenseMatrix given, boolean isRoot, Kernel kernel) {
        LinearAlgebra algebra = LinearAlgebra.serial(kernel);
        Preparation preparation = isRoot
                ? GivenRoot.of(FactorProblem.ofRoot(given), algebra, () -> false)
                : MatrixRoot.of(FactorProblem.of(given), algebra, () -> false);
        if (preparation instanceof Preparation.Refuted refuted) {
            throw new InvalidInputException("a family's matrix is not completely positive: " + refuted.reason());
        }
        return ((Preparation.Rooted) preparation).root();
    }

    /** Whether the columns are independent by a clear margin, whatever their lengths. */
    static boolean hasIndependentColumns(DenseMatrix b) {
        DenseMatrix gram = ofColumns(b);
        int size = gram.rows();
        double[] lengths = IntStream.range(0, size)
                .mapToDouble(j -> Math.sqrt(gram.get(j, j)))
                .toArray();
        if (Arrays.stream(lengths).anyMatch(length -> length == 0)) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                gram.set(i, j, gram.get(i, j) / (lengths[i] * lengths[j]));
            }
        }
        return new Eigensystem(gram, PLAIN).values()[size - 1] > 1e-13 * size;
    }

    /** B V, where V holds the eigenvectors of B' B. */
    static DenseMatrix hide(DenseMatrix b) {
        return withFixedSigns(PLAIN.multiplyByTranspose(b, leadingVectors(ofColumns(b), b.columns(), false)));
    }

    static DenseMatrix root(DenseMatrix a, int rank) {
        return withFixedSigns(leadingVectors(a, rank, true).transpose());
    }

    private static DenseMatrix ofColumns(DenseMatrix b) {
        int size = b.columns();
        double[] data = b.data();
        double[] gram = new double[size * size];
        for (int row = 0; row < data.length; row += size) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    gram[i * size + j] += data[row + i] * data[row + j];
                }
            }
        }
        return DenseMatrix.wrap(size, size, gram);
    }

    /** One eigenvector a row, largest eigenvalue first. */
    private static DenseMatrix leadingVectors(DenseMatrix symmetric, int count, boolean scaled) {
        Eigensystem eigen = new Eigensystem(symmetric, PLAIN);
        DenseMatrix vectors = eigen.vectors(0, count, PLAIN);
        for (int i = 0; scaled && i < count; i++) {
            Rows.scale(vectors, i, Math.sqrt(Math.max(0, eigen.values()[i])));
        }
        return vectors;
    }

    /** Makes each column's largest entry positive, since the signs that the factor led to would tell of it. */
    private static DenseMatrix withFixedSigns(DenseMatrix w) {
        double[] data = w.data();
        double[] largest = new double[w.columns()];
        for (int row = 0; row < data.length; row += largest.length) {
            for (int j = 0; j < largest.length; j++) {
                if (Math.abs(data[row + j]) > Math.abs(largest[j])) {
                    largest[j] = data[row + j];
                }
            }
        }
        for (int row = 0; row < data.length; row += largest.length) {
            for (int j = 0; j < largest.length; j++) {
                data[row + j] *= Math.signum(largest[j]);
            }
        }
        return w;
    }
}
