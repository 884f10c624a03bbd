package dev.cpf.it;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.lab.families.Family;
import dev.cpf.solvers.Cpf;
import dev.cpf.solvers.config.Configuration;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** A benchmark, not a test: the processor time of the same runs with and without metrics, in alternating pairs. */
public final class MetricsOverhead {
    private static final int WARM_UP = 40;
    private static final int PAIRS = 101;

    private MetricsOverhead() {}

    public static void main(String[] arguments) {
        // Small iterations and short descents, so that the meters weigh as much as they can.
        DenseMatrix root = Family.named("planted")
                .with(Map.of("sparsity", "0.1"))
                .generate(1)
                .root();
        FactorProblem problem = FactorProblem.ofRoot(root);
        Cpf plain = Cpf.of(Configuration.parse(
                        "solver=repm", "columns=12", "attempts=1", "descent-iterations=50", "total-iterations=5000"))
                .withThreads(1);
        Cpf metered = plain.withMetrics(new PrometheusMeterRegistry(PrometheusConfig.DEFAULT));
        double[] ratios = new double[PAIRS];
        for (int pair = -WARM_UP; pair < PAIRS; pair++) {
            boolean meteredFirst = pair % 2 == 0;
            double first = nanos(meteredFirst ? metered : plain, problem);
            double second = nanos(meteredFirst ? plain : metered, problem);
            ratios[Math.max(0, pair)] = meteredFirst ? first / second : second / first;
        }
        Arrays.sort(ratios);
        System.out.printf(
                Locale.ROOT,
                "%d iterations a run; with metrics / without: median %.3f, quartiles %.3f and %.3f%n",
                plain.solve(problem).iterations(),
                ratios[PAIRS / 2],
                ratios[PAIRS / 4],
                ratios[3 * PAIRS / 4]);
    }

    private static long nanos(Cpf cpf, FactorProblem problem) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        cpf.solve(problem);
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
    }
}
