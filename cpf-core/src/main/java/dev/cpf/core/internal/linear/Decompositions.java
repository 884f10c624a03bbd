package dev.cpf.core.internal.linear;

import dev.cpf.api.DenseMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** Eigenvalues and singular values, from EJML. */
public final class Decompositions {
    private Decompositions() {}

    /** Values in falling order, and a matching unit vector in each row of a matrix. */
    public static final class Spectrum {
        private final double[] values;
        private final DenseMatrix vectors;

        private Spectrum(double[] unsorted, IntFunction<double[]> vector) {
            int[] order = IntStream.range(0, unsorted.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -unsorted[i]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            values = Arrays.stream(order).mapToDouble(i -> unsorted[i]).toArray();
            vectors = DenseMatrix.of(Arrays.stream(order).mapToObj(vector).toArray(double[][]::new));
        }

        /** The same spectrum, for a matrix that was written in this orthonormal basis of a larger space. */
        public Spectrum inBasis(DenseMatrix basis, LinearAlgebra algebra) {
            double[][] lifted = algebra.multiply(vectors, basis).toArray();
            return new Spectrum(values, i -> lifted[i]);
        }

        public double[] values() {
            return values;
        }

        public DenseMatrix vectors() {
            return vectors;
        }
    }

    /** The eigenvalues and eigenvectors of a symmetric matrix. */
    public static Spectrum eigen(DenseMatrix a) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(a.rows(), true, true);
        requireConverged(eigen.decompose(copy(a)));
        double[] values = new double[a.rows()];
        Arrays.setAll(values, i -> eigen.getEigenvalue(i).real);
        return new Spectrum(values, i -> Objects.requireNonNull(eigen.getEigenVector(i)).data);
    }

    /** The min(rows, columns) singular values, and the right singular vectors. */
    public static Spectrum singular(DenseMatrix a) {
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(a.rows(), a.columns(), false, true, true);
        requireConverged(svd.decompose(copy(a)));
        double[] vectors = svd.getV(null, true).data;
        int length = a.columns();
        return new Spectrum(
                Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues()),
                i -> Arrays.copyOfRange(vectors, i * length, (i + 1) * length));
    }

    static DenseMatrix polarFactor(DenseMatrix x) {
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(x.rows(), x.columns(), true, true, true);
        requireConverged(svd.decompose(copy(x)));
        DenseMatrix q = DenseMatrix.zeros(x.rows(), x.columns());
        CommonOps_DDRM.mult(
                svd.getU(null, false), svd.getV(null, true), DMatrixRMaj.wrap(x.rows(), x.columns(), q.data()));
        return q;
    }

    private static DMatrixRMaj copy(DenseMatrix a) {
        return DMatrixRMaj.wrap(a.rows(), a.columns(), a.data().clone());
    }

    private static void requireConverged(boolean converged) {
        if (!converged) {
            throw new IllegalStateException("a matrix decomposition did not converge");
        }
    }
}
