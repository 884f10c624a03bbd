package dev.cpf.core.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.Objective;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultyObjectiveTest {
    private static final Descent LBFGS = Descent.lbfgs().build();
    private static final double[] START = {-1.2, 1};

    private int calls;

    @Test
    void aGradientWrittenToAnotherArrayIsNoConvergence() {
        Minimum end = LBFGS.minimize((x, g) -> Functions.ROSENBROCK.evaluate(x, new double[2]), START);

        assertThat(end.status()).isEqualTo(DescentStatus.GRADIENT_NOT_WRITTEN);
        assertThat(end.reason().message()).contains("gradient[0] was not written");
        assertThat(end.gradientNorm()).isNaN();
    }

    @Test
    void addingToAnEntryIsNotWritingIt() {
        Objective adding = (x, g) -> {
            Arrays.setAll(g, i -> g[i] + 2 * x[i]);
            return x[0] * x[0] + x[1] * x[1];
        };

        assertThat(LBFGS.minimize(adding, START).status()).isEqualTo(DescentStatus.GRADIENT_NOT_WRITTEN);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9})
    void oneEntryLeftOutOnceIsNamed(int faultyCall) {
        Minimum end = LBFGS.minimize(
                (x, g) -> {
                    double[] whole = new double[2];
                    double value = Functions.ROSENBROCK.evaluate(x, whole);
                    System.arraycopy(whole, 0, g, 0, ++calls == faultyCall ? 1 : 2);
                    return value;
                },
                START);

        assertThat(end.reason().toString()).startsWith("gradient-not-written: gradient[1]");
        assertThat(end.evaluations()).isEqualTo(faultyCall);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9})
    void aChangedPointEndsTheDescentAtItsLastSoundPoint(int faultyCall) {
        Minimum end = LBFGS.minimize(
                (x, g) -> {
                    if (++calls == faultyCall) {
                        Arrays.fill(x, 1);
                    }
                    return Functions.ROSENBROCK.evaluate(x, g);
                },
                START);

        assertThat(end.status()).isEqualTo(DescentStatus.POINT_CHANGED);
        assertThat(end.point()[0]).isNegative();
        if (faultyCall > 1) {
            assertThat(end.value()).isEqualTo(Functions.ROSENBROCK.evaluate(end.point(), new double[2]));
        }
    }

    @Test
    void outsideItsDomainAnObjectiveNeedWriteNothing() {
        Objective barrier = (x, g) -> {
            if (x[0] <= 0) {
                calls++;
                return Double.POSITIVE_INFINITY;
            }
            g[0] = 100 - 1 / x[0];
            return 100 * x[0] - Math.log(x[0]);
        };

        assertThat(LBFGS.minimize(barrier, new double[] {0.5}).point()[0]).isCloseTo(0.01, within(1e-10));
        assertThat(calls).isPositive();
    }
}
