package dev.cpf.lab.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.api.run.Scheduler;
import dev.cpf.core.ThreadScheduler;
import dev.cpf.lab.families.Family;
import dev.cpf.solvers.Factoring;
import dev.cpf.solvers.Plugins;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Resolved;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpreadFactorizerTest {
    private static final FactorProblem PROBLEM = FactorProblem.of(
                    Family.named("a3").with(Map.of("k", "3")).generate(0).matrix())
            .withColumns(Columns.exactly(9));

    /** Sends tasks and results through serialization, as a cluster does. */
    private static final Scheduler REMOTE = new Scheduler() {
        @Override
        public <R> void run(int count, Task<R> task, Sink<R> sink) {
            Task<R> sent = copy(task);
            new ThreadScheduler(3).run(count, (number, abandoned) -> copy(sent.run(number, abandoned)), sink);
        }
    };

    @SuppressWarnings("unchecked")
    private static <T> T copy(T value) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            new ObjectOutputStream(bytes).writeObject(value);
            return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    private static Resolved<Factorizer> solver(String settings) {
        return Plugins.builtIn().resolve(Factoring.job(), Configuration.parse(settings.split(" ")));
    }

    @ParameterizedTest
    @CsvSource({"solver=repm total-iterations=250,FACTORED", "solver=repm total-iterations=5 attempts=4,NOT_FOUND"})
    void theResultIsThatOfThreads(String settings, FactorStatus status) {
        Resolved<Factorizer> resolved = solver(settings);
        Factorization local = resolved.solver().factor(PROBLEM, resolved.runOptions());
        Factorization spread = new SpreadFactorizer(resolved, REMOTE).factor(PROBLEM, resolved.runOptions());
        assertThat(spread.status()).isEqualTo(status);
        assertThat(spread.factor()).isEqualTo(local.factor());
        assertThat(spread.attempts()).isEqualTo(local.attempts()).isGreaterThan(1);
        assertThat(spread.iterations()).isEqualTo(local.iterations());
        assertThat(spread.restarts()).isEqualTo(local.restarts());
    }

    @Test
    void theStartOfTheMachinesIsNotChargedToTheSearch() {
        Duration startUp = Duration.ofMillis(50);
        Scheduler late = new Scheduler() {
            private boolean isUp;

            @Override
            public <R> void run(int count, Task<R> task, Sink<R> sink) {
                await(isUp ? Duration.ZERO : startUp);
                isUp = true;
                REMOTE.run(count, task, sink);
            }
        };
        Resolved<Factorizer> resolved = solver("solver=repm total-iterations=5 attempts=4");
        RunOptions options = resolved.runOptions();
        long start = System.nanoTime();
        Factorization result = new SpreadFactorizer(resolved, late).factor(PROBLEM, options);
        assertThat(result.elapsed().plus(startUp)).isLessThanOrEqualTo(Duration.ofNanos(System.nanoTime() - start));
    }

    @Test
    void theFirstAttemptHasTheWholeTimeHoweverLateItArrives() {
        Resolved<Factorizer> resolved = solver("time-limit=0.01");
        List<Duration> limits = new CopyOnWriteArrayList<>();
        Factorizer witness = (problem, options) -> {
            limits.add(options.timeLimit());
            return Factorization.builder(FactorStatus.NOT_CP, 6).build();
        };
        AttemptTask task = new AttemptTask(resolved.configuration(), witness, PROBLEM, resolved.runOptions());
        await(Duration.ofMillis(30));
        task.run(0, () -> false);
        assertThat(limits).containsExactly(Duration.ofMillis(10));
    }

    private static void await(Duration time) {
        for (long end = System.nanoTime() + time.toNanos(); System.nanoTime() < end; ) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    @Test
    void theBestFactorSurvivesAFailureOfTheCluster() {
        Resolved<Factorizer> resolved = solver("solver=repm total-iterations=5");
        Scheduler failing = new Scheduler() {
            @Override
            public <R> void run(int count, Task<R> task, Sink<R> sink) {
                REMOTE.run(2, task, sink);
                if (count == Integer.MAX_VALUE) {
                    throw new IllegalStateException("no room");
                }
            }
        };
        Factorization result = new SpreadFactorizer(resolved, failing).factor(PROBLEM, resolved.runOptions());
        assertThat(result.attempts()).isEqualTo(2);
        assertThat(result.columns()).isEqualTo(9);
        assertThat(result.warnings()).singleElement().asString().contains("no room");
    }

    @Test
    void limitsAndRefusalsReachTheCaller() {
        Resolved<Factorizer> resolved = solver("solver=repm time-limit=0.05");
        Factorizer spread = new SpreadFactorizer(resolved, REMOTE);
        RunOptions options = resolved.runOptions();
        FactorProblem narrow = PROBLEM.withColumns(Columns.exactly(6));
        assertThat(spread.factor(narrow, options).status()).isEqualTo(FactorStatus.NOT_FOUND);
        assertThat(spread.factor(narrow, options.withCancellation(() -> true)).status())
                .isEqualTo(FactorStatus.NOT_FOUND);
        assertThat(spread.factor(DenseMatrix.of(new double[][] {{1, 2}, {2, 1}}))
                        .status())
                .isEqualTo(FactorStatus.NOT_CP);
        assertThatThrownBy(() -> spread.factor(DenseMatrix.of(new double[][] {{1, 0}, {2, 1}})))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("symmetric");
    }
}
