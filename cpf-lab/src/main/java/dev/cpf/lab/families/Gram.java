package dev.cpf.lab.families;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Gram matrices and their roots, in plain arithmetic so that instances do not depend on the processor. */
final class Gram {
    private Gram() {}

    /** B B'. */
    static DenseMatrix ofRows(DenseMatrix b) {
        if (b.rows() > Classics.LARGEST_ORDER) {
            throw new InvalidInputException("a matrix of order " + b.rows()
                    + " is too large to form; ask for its root, which stands for it without forming it");
        }
        DenseMatrix a = DenseMatrix.zeros(b.rows(), b.rows());
        CommonOps_DDRM.multOuter(view(b), view(a));
        return a;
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
        EigenDecomposition_F64<DMatrixRMaj> eigen = decompose(gram, false);
        return IntStream.range(0, size).allMatch(j -> eigen.getEigenvalue(j).real > 1e-13 * size);
    }

    /** B V, where V holds the eigenvectors of B' B. */
    static DenseMatrix hide(DenseMatrix b) {
        DenseMatrix w = DenseMatrix.zeros(b.rows(), b.columns());
        CommonOps_DDRM.multTransB(view(b), view(leadingVectors(ofColumns(b), b.columns(), false)), view(w));
        return withFixedSigns(w);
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
        EigenDecomposition_F64<DMatrixRMaj> eigen = decompose(symmetric, true);
        int size = symmetric.rows();
        List<Integer> falling = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -eigen.getEigenvalue(j).real))
                .toList();
        DenseMatrix vectors = DenseMatrix.zeros(count, size);
        for (int i = 0; i < count; i++) {
            double scale = scaled ? Math.sqrt(Math.max(0, eigen.getEigenvalue(falling.get(i)).real)) : 1;
            DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(falling.get(i)));
            for (int j = 0; j < size; j++) {
                vectors.set(i, j, scale * vector.get(j));
            }
        }
        return vectors;
    }

    private static EigenDecomposition_F64<DMatrixRMaj> decompose(DenseMatrix symmetric, boolean withVectors) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(symmetric.rows(), withVectors, true);
        if (!eigen.decompose(view(symmetric.copy()))) {
            throw new IllegalStateException("the eigenvalue iteration did not converge");
        }
        return eigen;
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

    private static DMatrixRMaj view(DenseMatrix matrix) {
        return DMatrixRMaj.wrap(matrix.rows(), matrix.columns(), matrix.data());
    }
}
