package dev.cpf.core.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.Objective;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class DescentTest {
    private static final Objective ROSENBROCK = (x, g) -> {
        double valley = x[1] - x[0] * x[0];
        g[0] = -400 * x[0] * valley - 2 * (1 - x[0]);
        g[1] = 200 * valley;
        return 100 * valley * valley + (1 - x[0]) * (1 - x[0]);
    };

    @Test
    void bothPresetsSolveRosenbrockAndCountEveryEvaluation() {
        for (Descent descent :
                List.of(Descent.builder().build(), Descent.lbfgs().build())) {
            AtomicLong calls = new AtomicLong();
            Objective counted = (x, g) -> {
                calls.incrementAndGet();
                return ROSENBROCK.evaluate(x, g);
            };
            double[] start = {-1.2, 1};

            Minimum found = descent.minimize(counted, start);

            assertThat(found.status()).isEqualTo(DescentStatus.CONVERGED);
            assertThat(found.point()).containsExactly(new double[] {1, 1}, within(1e-7));
            assertThat(found.evaluations()).isEqualTo(calls.get());
            assertThat(start).containsExactly(-1.2, 1);
        }
    }
}
