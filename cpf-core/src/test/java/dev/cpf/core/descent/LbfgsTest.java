package dev.cpf.core.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.Minimum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LbfgsTest {
    private static final int DIMENSION = 6;

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8})
    void directionsMatchTheDenseBfgsUpdate(int memory) {
        List<double[]> moves = new ArrayList<>();
        List<double[]> changes = new ArrayList<>();
        DirectionRule checked = dimension -> {
            DirectionRule.Run run = new Lbfgs(memory).newRun(dimension);
            return turn -> {
                moves.add(Arrays.stream(turn.direction())
                        .map(entry -> entry * turn.step())
                        .toArray());
                changes.add(turn.gradientChange().clone());
                run.next(turn);
                double[] expected = Arrays.stream(inverseHessian(moves, changes, memory))
                        .mapToDouble(row -> -Functions.dot(row, turn.gradient()))
                        .toArray();
                assertThat(turn.direction()).containsExactly(expected, within(1e-9));
            };
        };

        Descent.lbfgs()
                .direction(checked)
                .stopping(StoppingRules.iterations(20))
                .build()
                .minimize(Functions.ROSENBROCK, new double[] {-1.2, 1, 0.5, -1, 2, 0.3});

        assertThat(moves).hasSize(19);
    }

    @Test
    void usuallyTakesItsFirstStep() {
        Minimum found = Descent.lbfgs()
                .build()
                .minimize(
                        Functions.ROSENBROCK,
                        new SplittableRandom(1).doubles(50, -2, 2).toArray());

        assertThat(found.status()).isEqualTo(DescentStatus.CONVERGED);
        assertThat((double) found.trials() / found.iterations()).isLessThan(1.3);
    }

    /** H becomes (I - s y' / s'y) H (I - y s' / s'y) + s s' / s'y, multiplied out, for each remembered pair. */
    private static double[][] inverseHessian(List<double[]> moves, List<double[]> changes, int memory) {
        int last = moves.size() - 1;
        double[][] h = new double[DIMENSION][DIMENSION];
        for (int i = 0; i < DIMENSION; i++) {
            h[i][i] = Functions.dot(moves.get(last), changes.get(last))
                    / Functions.dot(changes.get(last), changes.get(last));
        }
        for (int k = Math.max(0, last + 1 - memory); k <= last; k++) {
            double[] s = moves.get(k);
            double[] y = changes.get(k);
            double[] hy =
                    Arrays.stream(h).mapToDouble(row -> Functions.dot(row, y)).toArray();
            double sy = Functions.dot(s, y);
            for (int i = 0; i < DIMENSION; i++) {
                for (int j = 0; j < DIMENSION; j++) {
                    h[i][j] += ((1 + Functions.dot(y, hy) / sy) * s[i] * s[j] - s[i] * hy[j] - hy[i] * s[j]) / sy;
                }
            }
        }
        return h;
    }
}
