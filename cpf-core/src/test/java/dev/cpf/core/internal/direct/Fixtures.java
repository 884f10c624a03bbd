package dev.cpf.core.internal.direct;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Factors and conversions for the tests of the direct fit. */
final class Fixtures {
    static final LinearAlgebra ALGEBRA = LinearAlgebra.serial(Kernel.VECTOR);

    private Fixtures() {}

    static Budget unlimited() {
        return new Budget(Double.POSITIVE_INFINITY, () -> false);
    }

    /** Each column has about {@code size} positive entries, and no row is zero. */
    static DenseMatrix sparseFactor(int order, int width, int size, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        DenseMatrix b = DenseMatrix.zeros(order, width);
        for (int k = 0; k < Math.max(order, width * size); k++) {
            b.set(k < order ? k : random.nextInt(order), k % width, random.nextDouble(0.2, 1));
        }
        return b;
    }

    static List<Column> columnsOf(DenseMatrix b) {
        double[] entries = b.transpose().data();
        return IntStream.range(0, b.columns())
                .mapToObj(c -> Column.positive(entries, c * b.rows(), b.rows()))
                .toList();
    }

    static DenseMatrix dense(List<Column> columns, int order) {
        DenseMatrix turned = DenseMatrix.zeros(columns.size(), order);
        for (int c = 0; c < columns.size(); c++) {
            columns.get(c).addTo(turned.data(), c * order, 1);
        }
        return turned.transpose();
    }

    static RealMatrix real(DenseMatrix a) {
        return MatrixUtils.createRealMatrix(a.toArray());
    }
}
