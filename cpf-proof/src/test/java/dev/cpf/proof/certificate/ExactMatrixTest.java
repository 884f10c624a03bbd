package dev.cpf.proof.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.DenseMatrix;
import java.math.BigDecimal;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactMatrixTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.2, -0.0, -3, 1e300, Double.MAX_VALUE, Double.MIN_VALUE, 3e-310})
    void doublesAreTakenExactly(double value) {
        BigFraction entry =
                ExactMatrix.of(DenseMatrix.wrap(1, 1, new double[] {value})).get(0, 0);
        assertThat(entry.bigDecimalValue()).isEqualByComparingTo(new BigDecimal(value));
    }

    @Test
    void symmetrizingAveragesExactly() {
        ExactMatrix a = ExactMatrix.parse("1, 0.3333", "1/3, 1");
        assertThat(a.isSymmetric()).isFalse();
        assertThat(a.symmetrized()).isEqualTo(ExactMatrix.parse("1 19999/60000", "19999/60000 1"));
    }

    @Test
    void whatIsNoSquareMatrixIsRefused() {
        assertThatThrownBy(() -> ExactMatrix.parse("1 2", "3")).hasMessageContaining("square");
        assertThatThrownBy(() -> ExactMatrix.parse()).hasMessageContaining("empty");
        assertThatThrownBy(() -> ExactMatrix.of(DenseMatrix.wrap(1, 1, new double[] {Double.NaN})))
                .hasMessageContaining("NaN");
        assertThatThrownBy(() -> ExactMatrix.of(2001, (i, j) -> BigFraction.ONE))
                .isInstanceOf(LimitExceededException.class);
    }
}
