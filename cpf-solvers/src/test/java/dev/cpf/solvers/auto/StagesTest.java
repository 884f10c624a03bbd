package dev.cpf.solvers.auto;

import static dev.cpf.solvers.auto.internal.Matrices.assertFactors;
import static dev.cpf.solvers.auto.internal.Matrices.directSum;
import static dev.cpf.solvers.auto.internal.Matrices.disguise;
import static dev.cpf.solvers.auto.internal.Matrices.example;
import static dev.cpf.solvers.auto.internal.Matrices.movingSum;
import static dev.cpf.solvers.auto.internal.Matrices.planted;
import static dev.cpf.solvers.auto.internal.Matrices.product;
import static dev.cpf.solvers.auto.internal.Matrices.scaledError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunOptions;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each stage on its own kind of matrix, and each switch alone. Limits are counts of attempts, never times. */
class StagesTest {
    private static final RunOptions OPTIONS = RunOptions.defaults().withThreads(1);
    private static final double TOLERANCE = FactorProblem.DEFAULT_TOLERANCE;

    /** It has zeros, and no triangular factor. */
    private static final DenseMatrix FEATURES = product(planted(16, 9, 0.65, 1));

    private static Factorizer without(Stage... off) {
        AutoFactorizer.Builder builder = AutoFactorizer.builder().attempts(8);
        Arrays.stream(off).forEach(builder::without);
        return builder.build();
    }

    private static Factorizer only(Stage... on) {
        return without(EnumSet.complementOf(EnumSet.copyOf(List.of(on))).toArray(Stage[]::new));
    }

    private static Factorization factored(Factorizer solver, DenseMatrix a, Columns columns) {
        Factorization result = solver.factor(FactorProblem.of(a).withColumns(columns), OPTIONS);
        assertThat(result.status()).isEqualTo(FactorStatus.FACTORED);
        assertFactors(a, result.factor(), TOLERANCE);
        return result;
    }

    private static Factorization factored(Factorizer solver, DenseMatrix a) {
        return factored(solver, a, Columns.automatic());
    }

    private static DenseMatrix suitedTo(Stage stage) {
        return switch (stage) {
            case BLOCKS -> directSum(movingSum(4), movingSum(5));
            case CLOSED_FORM -> product(planted(6, 2, 0, 1));
            case SYMMETRIC_ROOT -> product(product(planted(6, 6, 0.3, 1)));
            case CHOLESKY -> movingSum(10);
            case DESCENT -> product(planted(30, 4, 0.1, 1));
            default -> FEATURES;
        };
    }

    @ParameterizedTest
    @EnumSource(names = {"CLOSED_FORM", "SYMMETRIC_ROOT", "CHOLESKY", "DESCENT", "DIRECT_FIT"})
    void aStageAloneFactorsItsKindOfMatrix(Stage stage) {
        assertThat(factored(only(stage), suitedTo(stage)).stage()).isEqualTo(stage.label());
    }

    @Test
    void blocksAreSolvedByAnotherStage() {
        assertThat(factored(only(Stage.BLOCKS, Stage.CHOLESKY), suitedTo(Stage.BLOCKS))
                        .stage())
                .isEqualTo("blocks");
    }

    /** Among these problems are some that the stage solves, and a descent without it does not name it. */
    @ParameterizedTest
    @CsvSource({"WORKING_SET, 3000, 3, 0.1", "PEELING, 60, 8, 0.3", "HOPPING, 60, 8, 0.3"})
    void aStageServesTheDescentOnlyWhileItIsOn(Stage stage, int order, int rank, double zeros) {
        List<FactorProblem> problems = IntStream.range(0, 6)
                .mapToObj(seed ->
                        FactorProblem.ofRoot(planted(order, rank, zeros, seed)).withColumns(Columns.exactly(rank)))
                .toList();
        assertThat(problems.stream().map(problem -> only(Stage.DESCENT, stage).factor(problem, OPTIONS)))
                .anyMatch(result -> result.status() == FactorStatus.FACTORED
                        && result.stage().equals(stage.label()));
        assertThat(problems.stream()
                        .map(problem ->
                                only(Stage.DESCENT).factor(problem, OPTIONS).stage()))
                .containsOnly("descent");
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"WORKING_SET", "PEELING", "WITNESS"})
    void theOthersStandInForAStageThatIsOff(Stage stage) {
        assertThat(factored(without(stage), suitedTo(stage)).stage()).isNotEqualTo(stage.label());
    }

    @Test
    void theWitnessAloneRefutesAndNothingElseDoes() throws IOException {
        FactorProblem outside = FactorProblem.of(example("not-cp-positive"));
        assertThat(only(Stage.WITNESS).factor(outside, OPTIONS).status()).isEqualTo(FactorStatus.NOT_CP);
        Factorizer blind = AutoFactorizer.builder()
                .without(Stage.WITNESS)
                .without(Stage.DIRECT_FIT)
                .attempts(2)
                .build();
        Factorization failed = blind.factor(outside, OPTIONS);
        assertThat(failed.status()).isEqualTo(FactorStatus.NOT_FOUND);
        // The last fit of a failed search belongs to the direct fit.
        assertThat(failed.stage()).isNotEqualTo("direct-fit");
    }

    @Test
    void withEveryStageOffTheRunEndsAtOnceWithAnHonestError() {
        AutoFactorizer.Builder builder = AutoFactorizer.builder();
        Arrays.stream(Stage.values()).forEach(builder::without);
        Factorization result = builder.build().factor(FactorProblem.of(FEATURES), OPTIONS);
        assertThat(result.status()).isEqualTo(FactorStatus.NOT_FOUND);
        assertThat(result.iterations()).isZero();
        assertThat(result.attempts()).isLessThanOrEqualTo(1);
        assertThat(result.scaledError()).isCloseTo(scaledError(FEATURES, result.factor()), within(1e-12));
    }

    @Test
    void narrowingTakesAWideFactorDownToThePlantedWidth() {
        DenseMatrix a = product(planted(14, 5, 0.2, 2));
        int wide = factored(only(Stage.DIRECT_FIT, Stage.POLISH), a).columns();
        Factorization narrow = factored(only(Stage.DIRECT_FIT, Stage.POLISH, Stage.NARROWING), a, Columns.fewest());
        assertThat(narrow.columns()).isEqualTo(5).isLessThan(wide);
        assertThat(narrow.isMinimal()).isTrue();
    }

    @Test
    void theDirectFitServesEveryKindOfRequest() {
        Factorizer direct =
                only(Stage.DIRECT_FIT, Stage.COLUMN_GENERATION, Stage.POLISH, Stage.HOPPING, Stage.NARROWING);
        for (int columns : new int[] {9, 14, 60}) {
            assertThat(factored(direct, FEATURES, Columns.exactly(columns)).columns())
                    .isEqualTo(columns);
        }
        assertThat(factored(direct, FEATURES, Columns.fewest()).columns()).isEqualTo(9);

        DenseMatrix inside = product(planted(5, 12, 0.3, 1));
        FactorProblem several =
                FactorProblem.of(inside).withColumns(Columns.exactly(8)).withSamples(4);
        List<DenseMatrix> samples = direct.factor(several, OPTIONS).samples();
        assertThat(samples).hasSize(4).doesNotHaveDuplicates().allSatisfy(b -> assertFactors(inside, b, TOLERANCE));
        assertThat(direct.factor(several, OPTIONS.withThreads(3)).samples()).isEqualTo(samples);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-150, 1e150})
    void theDirectFitDoesNotDependOnScale(double scale) {
        DenseMatrix a = disguise(FEATURES, new SplittableRandom(1));
        DenseMatrix scaled = a.copy();
        Arrays.setAll(scaled.data(), at -> scale * a.data()[at]);
        DenseMatrix b = only(Stage.DIRECT_FIT, Stage.POLISH)
                .factor(FactorProblem.of(scaled), OPTIONS)
                .factor()
                .copy();
        Arrays.setAll(b.data(), at -> b.data()[at] / Math.sqrt(scale));
        assertFactors(a, b, TOLERANCE);
    }
}
