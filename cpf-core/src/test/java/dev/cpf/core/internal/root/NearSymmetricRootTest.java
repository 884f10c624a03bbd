package dev.cpf.core.internal.root;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Vectors;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NearSymmetricRootTest {
    private static final LinearAlgebra PLAIN = LinearAlgebra.serial(Kernel.SCALAR);

    private static DenseMatrix gram(int order, int columns) {
        return PLAIN.gram(Rows.normalized(DenseMatrix.wrap(
                order,
                columns,
                new SplittableRandom(1).doubles((long) order * columns).toArray())));
    }

    @Test
    void itIsAnExactRootAndNearlySymmetric() {
        DenseMatrix a = gram(130, 260);

        DenseMatrix root = NearSymmetricRoot.of(a, PLAIN);

        double[] residual = PLAIN.gram(root).data();
        Vectors.addTo(residual, -1, a.data());
        assertThat(Vectors.largest(residual)).isLessThan(1e-14);
        double[] skew = root.transpose().data();
        Vectors.addTo(skew, -1, root.data());
        assertThat(Vectors.norm(skew)).isLessThan(0.05 * PLAIN.norm(root));
    }

    @Test
    void aWideSpectrumIsLeftToTheExactRoot() {
        assertThat(NearSymmetricRoot.of(gram(130, 60), PLAIN)).isNull();
    }
}
