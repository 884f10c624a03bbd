package dev.cpf.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Rounding;
import dev.cpf.api.descent.BetaRule;
import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.Minimum;
import dev.cpf.proof.Answer;
import dev.cpf.proof.Verdict;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.check.CertificateChecker;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Job;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.config.Resolved;
import dev.cpf.solvers.observe.Trace;
import dev.cpf.solvers.plugin.Plugin;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CpfTest {
    private static final double[][] A = {{5, 2, 1}, {2, 10, 3}, {1, 3, 2}};
    private static final double[] START = {-1.2, 1};

    private static double rosenbrock(double[] x, double[] gradient) {
        double valley = x[1] - x[0] * x[0];
        gradient[0] = -400 * valley * x[0] - 2 * (1 - x[0]);
        gradient[1] = 200 * valley;
        return 100 * valley * valley + (1 - x[0]) * (1 - x[0]);
    }

    @Test
    void factorsWithTheConfiguredColumns() {
        double[][] b = Cpf.factor(A, "columns=4").factor().toArray();
        for (int i = 0; i < 3; i++) {
            assertThat(Arrays.stream(b[i])).hasSize(4).allMatch(entry -> entry >= 0);
            for (int j = 0; j < 3; j++) {
                double[] left = b[i];
                double[] right = b[j];
                assertThat(IntStream.range(0, 4)
                                .mapToDouble(k -> left[k] * right[k])
                                .sum())
                        .isCloseTo(A[i][j], within(1e-10));
            }
        }
    }

    @Test
    void certifiesBothWaysAndCountsTheRun() {
        Answer yes = Cpf.certify(A);
        assertThat(yes.verdict()).isEqualTo(Verdict.PROVED_CP);
        assertThat(CertificateChecker.findFlaw(
                        ExactMatrix.of(DenseMatrix.of(A)), yes.certificate().orElseThrow()))
                .isEmpty();
        MeterRegistry registry = new SimpleMeterRegistry();
        Answer no = Cpf.of(Configuration.empty())
                .withMetrics(registry)
                .prove(ExactMatrix.parse("1 2", "2 1"), Rounding.NONE);
        assertThat(no.verdict()).isEqualTo(Verdict.NOT_CP);
        assertThat(registry.get("cpf.runs").tag("outcome", "not-cp").timer().count())
                .isEqualTo(1);
    }

    @Test
    void certifiesTheSymmetricPartOnlyWithinRounding() {
        Answer answer = Cpf.certify(new double[][] {{2, 1}, {Math.nextUp(1.0), 2}});
        assertThat(answer.verdict()).isEqualTo(Verdict.PROVED_CP);
        assertThat(answer.warnings()).singleElement().asString().contains("(A + A') / 2");
        assertThatThrownBy(() -> Cpf.certify(new double[][] {{2, 1}, {0.5, 2}}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("symmetric");
    }

    @Test
    void minimizesALambda() {
        assertThat(Cpf.minimize(CpfTest::rosenbrock, START).point()).containsExactly(new double[] {1, 1}, within(1e-4));
    }

    @Test
    void everyBuiltInPartBuildsFromItsDefaultsAndReadsThemBack() {
        Catalogue catalogue = Plugins.builtIn();
        List<Part<?>> parts =
                catalogue.parts().values().stream().flatMap(List::stream).toList();
        assertThat(parts).hasSizeGreaterThan(30);
        for (Part<?> part : parts) {
            Job<?> job = Job.of(part.type(), part.name());
            Resolved<?> resolved = catalogue.resolve(job, Configuration.empty());
            // A default outside its own range, or a preset's key that nothing reads, fails here.
            assertThat(catalogue.resolve(job, resolved.configuration()).values())
                    .isEqualTo(resolved.values());
            assertThat(resolved.values().keySet())
                    .containsAll(part.defaults().asMap().keySet());
            assertThat(catalogue.names(part.type())).contains(part.name()).doesNotHaveDuplicates();
        }
    }

    @Test
    void metricsAndTraceAgreeWithAnIndependentCount() throws IOException {
        MeterRegistry registry = new SimpleMeterRegistry();
        StringWriter text = new StringWriter();
        AtomicInteger calls = new AtomicInteger();
        Minimum minimum;
        try (Trace trace = new Trace(text)) {
            minimum = Cpf.of(Configuration.parse("direction=prp-plus"))
                    .withMetrics(registry)
                    .withListener(trace)
                    .solve((x, gradient) -> rosenbrock(x, gradient) + 0 * calls.incrementAndGet(), START);
        }
        assertThat(registry.get("cpf.evaluations")
                        .tag("direction", "prp-plus")
                        .counter()
                        .count())
                .isEqualTo(calls.get());
        assertThat(registry.get("cpf.runs").tag("outcome", "converged").timer().count())
                .isEqualTo(1);
        List<String[]> rows =
                text.toString().lines().skip(1).map(line -> line.split(",", -1)).toList();
        assertThat(rows)
                .hasSize((int) registry.get("cpf.iterations").counter().count())
                .allMatch(row -> row.length == 9);
        assertThat(rows.stream().mapToDouble(row -> Double.parseDouble(row[7])).sum())
                .isEqualTo(registry.get("cpf.line.search.trials").counter().count());
        String[] last = rows.get(rows.size() - 1);
        assertThat(Double.parseDouble(last[3])).isEqualTo(minimum.value());
        assertThat(last[8]).endsWith("converged");
    }

    @Test
    void anInterruptEndsTheRunAndStaysSet() {
        Thread.currentThread().interrupt();
        Minimum minimum = Cpf.minimize(CpfTest::rosenbrock, START);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(minimum.outcome()).isNotEqualTo("converged");
    }

    @Test
    void anInjectorComposesItsOwnParts() {
        AtomicInteger turns = new AtomicInteger();
        BetaRule counted = turn -> 0 * turns.incrementAndGet();
        Plugin plugin = new Plugin() {
            @Override
            protected void configure() {
                add(Part.of(DirectionRule.class, "counted", "steepest descent", counted));
            }
        };
        Guice.createInjector(new CpfModule(Configuration.parse("direction=counted")), plugin)
                .getInstance(Cpf.class)
                .withCancellation(() -> turns.get() >= 5)
                .solve(CpfTest::rosenbrock, START);
        assertThat(turns.get()).isGreaterThanOrEqualTo(5);
    }

    @Test
    void aPluginThatThrowsIsNamedAsTheCause() {
        Plugin broken = new Plugin() {
            @Override
            protected void configure() {
                throw new IllegalStateException("no licence file");
            }
        };
        assertThatThrownBy(() -> Plugin.extend(Plugins.builtIn(), List.of(broken)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("plug-in", "no licence file");
    }
}
