package dev.cpf.lab.internal.report;

import dev.cpf.lab.internal.plan.Published;
import dev.cpf.lab.internal.results.Row;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.WilsonScoreInterval;

/** So many solved of so many runs, of which there is at least one. */
record Rate(int solved, int runs) {
    /** Strict, because a table compares hundreds of cells at once. */
    static final double SIGNIFICANCE = 0.01;

    static Rate of(List<Row> rows, double accuracy) {
        return new Rate(
                (int) rows.stream().filter(row -> row.isSolved(accuracy)).count(), rows.size());
    }

    double share() {
        return (double) solved / runs;
    }

    /** Wilson's 95% interval, which stays sound at 0 and at 100%. */
    ConfidenceInterval interval() {
        return new WilsonScoreInterval().createInterval(runs, solved, 0.95);
    }

    /** The two-sided p-value of Fisher's exact test that both rates are the same, or NaN if the other's runs are unknown. */
    double against(Published published) {
        if (published.runs() == 0) {
            return Double.NaN;
        }
        int allSolved = solved + (int) Math.round(published.value() / 100 * published.runs());
        if (allSolved == 0 || allSolved == runs + published.runs()) {
            return 1;
        }
        HypergeometricDistribution tables =
                new HypergeometricDistribution(null, runs + published.runs(), allSolved, runs);
        double observed = tables.probability(solved) * (1 + 1e-7);
        return Math.min(
                1,
                IntStream.rangeClosed(tables.getSupportLowerBound(), tables.getSupportUpperBound())
                        .mapToDouble(tables::probability)
                        .filter(probability -> probability <= observed)
                        .sum());
    }

    /** An asterisk if the rates differ by more than sampling error. */
    String mark(Published published) {
        return against(published) < SIGNIFICANCE ? " *" : "";
    }
}
