package dev.cpf.core.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Team;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowSumDescentTest {
    private final LinearAlgebra algebra = LinearAlgebra.serial(Kernel.VECTOR);

    @ParameterizedTest
    @CsvSource({"160, 40, 1, 0.5", "160, 40, 1e-60, 0.5", "30, 1, 1, 0.01", "20, 30, 1e60, 0.2"})
    void removesMostOfTheErrorOfARandomStartOnAnyThreads(int order, int width, double scale, double share) {
        SplittableRandom random = new SplittableRandom(order);
        DenseMatrix planted = DenseMatrix.zeros(order, width);
        Arrays.setAll(planted.data(), at -> random.nextDouble() < 0.3 ? scale * random.nextDouble() : 0);
        SymmetricOperator a = SymmetricOperator.of(algebra.gram(planted), algebra.kernels());
        DenseMatrix start = Factors.random(a, width, random, algebra);
        DenseMatrix end = RowSumDescent.descend(a, start, algebra);
        assertThat(Arrays.stream(end.data()).min().orElseThrow()).isNotNegative();
        assertThat(a.squaredError(end, algebra)).isLessThan(share * share * a.squaredError(start, algebra));
        try (Team team = new Team(3)) {
            assertThat(RowSumDescent.descend(a, start, new LinearAlgebra(Kernels.of(Kernel.VECTOR), team)))
                    .isEqualTo(end);
        }
        assertThat(RowSumDescent.descend(a, start, algebra.until(() -> true))).isSameAs(start);
    }
}
