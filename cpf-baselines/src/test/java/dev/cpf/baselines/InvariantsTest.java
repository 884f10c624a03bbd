package dev.cpf.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.descent.DescentSummary;
import dev.cpf.api.descent.Progress;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.run.RunListener;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.pipeline.Pipeline;
import dev.cpf.core.internal.pipeline.Starts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The methods that turn a root, each against its own definition. */
class InvariantsTest {
    /** Not completely positive, though nonnegative and definite (Salce and Zanardo), so no descent can succeed. */
    private static final FactorProblem HOPELESS = FactorProblem.of(DenseMatrix.of(
                    new double[][] {{1, 1, 0, 0, 1}, {1, 2, 1, 0, 0}, {0, 1, 2, 1, 0}, {0, 0, 1, 2, 1}, {1, 0, 0, 1, 6}
                    }))
            .withColumns(Columns.exactly(6));

    private static final class History implements RunListener {
        final List<Double> values = new ArrayList<>();
        String outcome = "";

        History(Baseline baseline, FactorProblem problem) {
            baseline.factor(problem, RunOptions.defaults().withThreads(1).withListener(this));
        }

        @Override
        public boolean wantsIterations() {
            return true;
        }

        @Override
        public void iterated(int attempt, Progress progress) {
            values.add(progress.value());
        }

        @Override
        public void descended(int attempt, DescentSummary summary) {
            outcome = summary.outcome();
        }
    }

    @Test
    void apHFallsUntilItsDecreaseIsSmall() {
        History history = new History(Baseline.apH(), HOPELESS);
        List<Double> values = history.values;
        assertThat(history.outcome).isEqualTo("local-minimum");
        assertThat(values).hasSizeGreaterThan(10).isSortedAccordingTo(Comparator.reverseOrder());
        for (int i = 1; i < values.size(); i++) {
            assertThat(values.get(i - 1) / values.get(i) - 1 < 1e-7).isEqualTo(i == values.size() - 1);
        }
    }

    @Test
    void apGEndsWhenItsLeastGapHasStoodLongEnough() {
        List<Double> gaps = new History(Baseline.apG(40, 1e-13), HOPELESS).values;
        assertThat(gaps.size() - 1 - gaps.indexOf(Collections.min(gaps))).isEqualTo(40);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void projectionsFollowTheirFormulasFromTheSharedStart(boolean isApH) {
        DenseMatrix root = Samples.ALGEBRA.multiply(
                Samples.nonnegative(30, 4, 0.7, 1),
                Orthonormal.random(4, 4, new SplittableRandom(2), Samples.ALGEBRA.kernels()));
        List<DenseMatrix> used = new ArrayList<>();
        FactorProblem problem = FactorProblem.ofRoot(root).withColumns(Columns.exactly(4));
        Pipeline.factor(
                (instance, run) -> run.race(
                        instance,
                        1,
                        attempt -> used.addAll(List.of(instance.root(), Starts.draw(4, 4, false, attempt)))),
                problem,
                RunOptions.defaults());
        Baseline baseline = (isApH ? Baseline.apH() : Baseline.apG()).withDescentIterations(6);
        List<Double> values = new History(baseline, problem).values;

        RealMatrix w = MatrixUtils.createRealMatrix(used.get(0).toArray());
        RealMatrix q = MatrixUtils.createRealMatrix(used.get(1).toArray());
        RealMatrix inverse = new SingularValueDecomposition(w).getSolver().getInverse();
        assertThat(values).hasSize(6);
        for (double value : values) {
            RealMatrix image = w.multiply(q);
            SingularValueDecomposition svd = new SingularValueDecomposition(
                    isApH
                            ? w.transpose().multiply(image.subtract(negative(image)))
                            : q.subtract(inverse.multiply(negative(image))));
            q = svd.getU().multiply(svd.getV().transpose());
            RealMatrix violation = negative(w.multiply(q));
            assertThat(value)
                    .isCloseTo(
                            isApH
                                    ? violation.getFrobeniusNorm() / w.getFrobeniusNorm()
                                    : inverse.multiply(violation).getFrobeniusNorm(),
                            within(1e-12));
        }
    }

    private static RealMatrix negative(RealMatrix x) {
        return MatrixUtils.createRealMatrix(Arrays.stream(x.getData())
                .map(row -> Arrays.stream(row).map(entry -> Math.min(0, entry)).toArray())
                .toArray(double[][]::new));
    }

    @Test
    void theSoftMaximumBracketsTheMaximumAndHasItsGradient() {
        DenseMatrix root = Samples.nonnegative(9, 3, 0.2, 1);
        DenseMatrix q = Orthonormal.random(3, 5, new SplittableRandom(1), Samples.ALGEBRA.kernels());
        double maximum =
                -Arrays.stream(Samples.ALGEBRA.multiply(root, q).data()).min().orElseThrow();
        SoftMaximum objective = new SoftMaximum(root, 5, Samples.ALGEBRA);
        objective.moveTo(q);
        for (double smoothing : new double[] {1e-12, 100, 0.1}) {
            assertThat(objective.value(smoothing)).isBetween(maximum - 1e-15, maximum + smoothing * Math.log(45));
        }
        double value = objective.value(0.1);
        double[] gradient = objective.gradient().data();
        for (int at = 0; at < gradient.length; at++) {
            DenseMatrix moved = q.copy();
            moved.data()[at] += 1e-7;
            objective.moveTo(moved);
            assertThat((objective.value(0.1) - value) / 1e-7).isCloseTo(gradient[at], within(1e-6));
        }
    }

    @Test
    void theSmoothedValueNeverRises() {
        List<Double> values = new History(Baseline.smoothingCg().withDescentIterations(200), HOPELESS).values;
        assertThat(values).hasSize(200).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(values.get(199)).isPositive();
    }
}
