package dev.cpf.core.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.Objective;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunListener;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.descent.DescentLoop;
import dev.cpf.core.internal.kernel.Kernels;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class DescentTest {
    private static final Descent PAPER = Descent.builder().build();
    private static final Descent LBFGS = Descent.lbfgs().build();

    @Test
    void bothPresetsSolveRosenbrockAndCountEveryEvaluation() {
        for (Descent descent : List.of(PAPER, LBFGS)) {
            AtomicLong calls = new AtomicLong();
            Objective counted = (x, g) -> {
                calls.incrementAndGet();
                return Functions.ROSENBROCK.evaluate(x, g);
            };
            double[] start = Functions.start();
            AtomicLong trials = new AtomicLong();

            Minimum found =
                    descent.minimize(counted, start, Functions.watching(seen -> trials.addAndGet(seen.trials())));

            assertThat(found.status()).isEqualTo(DescentStatus.CONVERGED);
            assertThat(found.point()).containsExactly(new double[] {1, 1}, within(1e-7));
            assertThat(found.evaluations()).isEqualTo(calls.get()).isEqualTo(trials.get() + 1);
            assertThat(found.trials()).isEqualTo(trials.get());
            assertThat(start).containsExactly(Functions.start());
        }
    }

    @Test
    void aPowerOfTwoOnTheFunctionChangesNoIterate() {
        double tiny = Math.scalb(1.0, -120);
        Objective scaled = (x, g) -> {
            double value = Functions.ROSENBROCK.evaluate(x, g);
            Arrays.setAll(g, i -> tiny * g[i]);
            return tiny * value;
        };
        for (Descent descent : List.of(PAPER, LBFGS)) {
            Descent thirty = descent.toBuilder()
                    .firstStep((ray, start) -> start.isScaled() ? 1 : 1 / start.directionNorm())
                    .stopping(StoppingRules.iterations(30))
                    .build();

            assertThat(thirty.minimize(scaled, Functions.start()).point())
                    .containsExactly(thirty.minimize(Functions.ROSENBROCK, Functions.start())
                            .point());
        }
    }

    @Test
    void aReusedLoopForgetsItsLastDescent() {
        DescentLoop loop = new DescentLoop(LBFGS, Functions.ROSENBROCK.newWalk(2), 2, Kernels.of(Kernel.VECTOR));
        loop.run(new double[] {3, -2}, StoppingRules.iterations(11), () -> false, RunListener.NONE, 0);

        Minimum again = loop.run(Functions.start(), LBFGS.stopping(), () -> false, RunListener.NONE, 0);

        Minimum fresh = LBFGS.minimize(Functions.ROSENBROCK, Functions.start());
        assertThat(again.point()).containsExactly(fresh.point());
        assertThat(again.evaluations()).isEqualTo(fresh.evaluations());
    }

    @Test
    void iterationsAllocateNothing() {
        ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (Descent descent : List.of(PAPER, LBFGS)) {
            long[] allocated = new long[21];
            RunOptions options = Functions.watching(
                            seen -> allocated[(int) seen.iteration()] = memory.getCurrentThreadAllocatedBytes())
                    .withKernel(Kernel.SCALAR);
            Descent twenty =
                    descent.toBuilder().stopping(StoppingRules.iterations(20)).build();
            // The first run loads classes.
            twenty.minimize(Functions.ROSENBROCK, Functions.start(), options);

            twenty.minimize(Functions.ROSENBROCK, Functions.start(), options);

            assertThat(allocated[20]).isPositive().isEqualTo(allocated[1]);
        }
    }

    @Test
    void anInterruptCancelsAndStaysSet() {
        RunOptions options = Functions.watching(seen -> {
            if (seen.iteration() == 3) {
                Thread.currentThread().interrupt();
            }
        });

        Minimum found = PAPER.minimize(Functions.ROSENBROCK, Functions.start(), options);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(found.status()).isEqualTo(DescentStatus.CANCELLED);
        assertThat(found.iterations()).isEqualTo(3);
    }

    @Test
    void cancellationAndTheTimeLimitAreToldApart() {
        RunOptions options = RunOptions.defaults();

        assertThat(PAPER.minimize(Functions.ROSENBROCK, Functions.start(), options.withCancellation(() -> true))
                        .outcome())
                .isEqualTo("cancelled");
        assertThat(PAPER.minimize(Functions.ROSENBROCK, Functions.start(), options.withTimeLimit(Duration.ofNanos(1)))
                        .outcome())
                .isEqualTo("time-limit");
    }

    @Test
    void faultyPartsEndInAResultAndNeverInANaNPoint() {
        Objective guarded = (x, g) -> {
            assertThat(x).doesNotContain(Double.NaN);
            return Functions.ROSENBROCK.evaluate(x, g);
        };
        Descent.Builder few = Descent.builder().stopping(StoppingRules.iterations(5));

        Minimum noBeta = few.beta(turn -> Double.NaN)
                .firstStep((ray, start) -> Double.NaN)
                .build()
                .minimize(guarded, Functions.start());
        Minimum noStep = few.lineSearch((ray, first) -> ray.accept(ray.value(Double.NaN)))
                .build()
                .minimize(guarded, Functions.start());

        assertThat(noBeta.resets()).isEqualTo(4);
        assertThat(noBeta.value()).isLessThan(24.2);
        assertThat(noStep.reason().isConvergence()).isFalse();
        assertThat(noStep.point()).containsExactly(Functions.start());
    }

    @Test
    void refusesAStartThatIsNotFinite() {
        assertThatThrownBy(() -> PAPER.minimize(Functions.ROSENBROCK, new double[] {0, Double.NaN}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("start[1] is NaN");
    }
}
