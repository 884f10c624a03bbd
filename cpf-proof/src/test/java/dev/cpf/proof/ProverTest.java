package dev.cpf.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Rounding;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.exterior.ExteriorPointFactorizer;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.check.CertificateChecker;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProverTest {
    private static final Factorizer REPM = ExteriorPointFactorizer.repm().build();
    private static final Factorizer GIVES_UP = (problem, options) -> Factorization.builder(
                    FactorStatus.NOT_FOUND, problem.input().rows())
            .build();
    private static final RunOptions OPTIONS = RunOptions.defaults().withThreads(1);

    @ParameterizedTest
    @CsvSource({
        "zhang-li-a1, small-order",
        "zero-row, small-order",
        "rank-two, small-order",
        "zhang-li-a4, factor",
        "duer-still, factor",
        "duer-still-blend, factor",
        "so-xu, factor",
        "bsu-7, factor",
        "barioli-5, factor",
        "berman-p302, factor",
        "xiang-4-1, factor",
        "nie-6-1, factor",
        "pfeffer-samper, factor",
        "zhou-fan-cycle, factor",
        "not-cp-nie, copositive",
        "not-cp-positive, copositive",
        "not-cp-salce-zanardo, copositive",
        "not-semidefinite, vector"
    })
    void publishedMatricesAreProved(String name, String kind) {
        Certificate certificate = proof(Samples.published(name), !name.startsWith("not-"));
        assertThat(certificate.kind()).isEqualTo(kind);
    }

    @Test
    void theWitnessIsTheHornMatrixWhereThatWorks() {
        assertThat(((Certificate.Copositive) proof(Samples.published("not-cp-positive"), false)).witness())
                .isEqualTo(Samples.rows(Samples.circulant("1", "-1", "1", "1", "-1")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0001", "0.0000000001"})
    void bothSidesOfTheBoundaryAreProved(String shift) {
        proof(Samples.plusDiagonal(Samples.DUER_STILL, Samples.number(shift)), true);
        proof(Samples.plusDiagonal(Samples.DUER_STILL, Samples.number(shift).negate()), false);
    }

    @ParameterizedTest
    @CsvSource({
        "2 -1; -1 2, copositive",
        "-1, vector",
        "0 1; 1 0, vector",
        "0 1; 1 1000, vector",
        "1 1 1; 1 1 2; 1 2 1, vector",
        "1 1; 1 0.99999999999999999999999999999999999999999, vector"
    })
    void plainDefectsAreProved(String rows, String kind) {
        assertThat(proof(ExactMatrix.parse(rows.split(";")), false).kind()).isEqualTo(kind);
    }

    @ParameterizedTest
    @ValueSource(strings = {"not-cp-nie", "not-cp-positive", "not-cp-salce-zanardo"})
    void aHiddenSubmatrixIsFound(String name) {
        ExactMatrix a = Samples.hidden(Samples.published(name), 50, new Random(1));
        assertThat(((Certificate.Copositive) proof(a, false)).indices()).hasSize(5);
    }

    @Test
    void aHiddenSubmatrixOfOrderSevenIsFound() {
        ExactMatrix a = Samples.hidden(Samples.cycle(7, "1.9"), 24, new Random(1));
        assertThat(((Certificate.Copositive) proof(a, false)).indices()).hasSize(7);
    }

    @Test
    void triangleFreeGraphsGoByTheirComparisonMatrix() {
        Random random = new Random(1);
        proof(Samples.bipartite(10), true);
        proof(
                Samples.scaled(
                        Samples.bipartite(6), i -> new BigFraction(BigInteger.TWO.add(new BigInteger(70, random)))),
                true);
        proof(Samples.cycle(31, "2"), true);
        proof(
                Samples.scaled(
                        Samples.cycle(31, "2.0000000000000000000000001"),
                        i -> new BigFraction(BigInteger.valueOf(3).pow(2 * i))),
                true);
        proof(Samples.cycle(31, "1.995"), false);
        proof(Samples.cycle(9, "1.9999999999999999999999999"), false);
    }

    @Test
    void blocksOfEveryKindShareOneCertificate() {
        ExactMatrix sum = Stream.of("zhang-li-a1", "rank-two", "zero-row", "barioli-5", "duer-still")
                .map(Samples::published)
                .reduce(ExactMatrix.parse("7"), Samples::directSum);
        proof(Samples.permuted(sum, new Random(1)), true);
        proof(Samples.directSum(sum, Samples.published("not-cp-nie")), false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"duer-still-blend", "barioli-5", "so-xu", "not-cp-positive", "not-cp-nie", "not-semidefinite"})
    void rowsMayLieOutsideTheRangeOfDoubles(String name) {
        proof(
                Samples.scaled(Samples.published(name), i -> new BigFraction(10).pow(150 * (i - 2))),
                !name.startsWith("not-"));
    }

    @Test
    void aHilbertMatrixIsProvedThoughDoublesCallItSingular() {
        proof(ExactMatrix.of(20, (i, j) -> new BigFraction(1, i + j + 1)), true);
    }

    @Test
    void aHornFaceIsProvedWithFurtherRows() {
        long[][] columns = {
            {2, 5, 3, 0, 0, 1, 0}, {0, 3, 4, 1, 0, 2, 1}, {0, 0, 1, 3, 2, 0, 2}, {3, 0, 0, 2, 5, 1, 1},
            {4, 1, 0, 0, 3, 2, 2}, {1, 4, 3, 0, 0, 0, 1}, {0, 2, 3, 1, 0, 1, 2}, {0, 0, 3, 5, 2, 2, 0}
        };
        long[][] factor = new long[7][];
        Arrays.setAll(
                factor,
                i -> Arrays.stream(columns).mapToLong(column -> column[i]).toArray());
        assertThat(new Prover(GIVES_UP).prove(Samples.gram(factor)).verdict()).isEqualTo(Verdict.PROVED_CP);
    }

    @Test
    void aLargeInteriorMatrixIsProved() {
        proof(Samples.gram(Samples.factor(16, 60, 1000, 0.5, new Random(1))), true);
    }

    /** The solver is handed the factor's rows, scaled as the matrix that it is asked about. */
    @ParameterizedTest
    @CsvSource({"60, 20, 0.4, 9", "40, 6, 1, 1000000"})
    void aLargeSingularMatrixIsProvedFromItsFactor(int order, int rank, double density, int largest) {
        long[][] b = Samples.factor(order, rank, largest, density, new Random(1));
        DenseMatrix unitRows = DenseMatrix.of(Arrays.stream(b)
                .map(row -> Arrays.stream(row).asDoubleStream().toArray())
                .map(row -> Vectors.times(row, 1 / Vectors.norm(row)))
                .toArray(double[][]::new));
        Factorizer knows = (problem, options) -> Factorization.builder(FactorStatus.FACTORED, order)
                .samples(List.of(unitRows), 0, 0)
                .build();
        assertThat(new Prover(knows).prove(Samples.gram(b)).verdict()).isEqualTo(Verdict.PROVED_CP);
    }

    @Test
    void aWrongFactorCannotCauseAProof() {
        ExactMatrix a = Samples.gram(Samples.factor(14, 40, 9, 0.5, new Random(1)));
        Factorizer wrong = (problem, options) -> Factorization.builder(FactorStatus.FACTORED, 14)
                .samples(List.of(DenseMatrix.identity(14, 14)), 0, 0)
                .build();
        Answer answer = new Prover(wrong).prove(a, Rounding.NONE, OPTIONS.withTimeLimit(Duration.ofMillis(300)));
        assertThat(answer.verdict()).isEqualTo(Verdict.UNDECIDED);
        assertThat(answer.certificate()).isEmpty();
    }

    @Test
    void aDefectBelowFloatingPointIsNeverProvedCp() {
        ExactMatrix a = Samples.plusDiagonal(
                Samples.published("bsu-7"), new BigFraction(10).pow(-30).negate());
        Answer answer = new Prover(GIVES_UP).prove(a, Rounding.NONE, OPTIONS);
        assertThat(answer.verdict()).isEqualTo(Verdict.NUMERICALLY_CP);
        assertThat(answer.certificate()).isEmpty();
    }

    @Test
    void aCancelledSearchIsUndecided() {
        Answer answer =
                new Prover(REPM).prove(Samples.published("bsu-7"), Rounding.NONE, OPTIONS.withCancellation(() -> true));
        assertThat(answer.verdict()).isEqualTo(Verdict.UNDECIDED);
    }

    @Test
    void anAsymmetricMatrixIsRefused() {
        assertThatThrownBy(() -> new Prover(REPM).prove(ExactMatrix.parse("1 0", "1 1")))
                .isInstanceOf(InvalidInputException.class);
    }

    @Test
    void roundingThatMayBeTheCauseIsNamed() {
        for (ExactMatrix a :
                List.of(Samples.published("zhang-li-a2"), ExactMatrix.of(Samples.doubles(Samples.bipartite(5))))) {
            Answer answer = new Prover(REPM).prove(a);
            assertThat(answer.verdict()).isEqualTo(Verdict.NOT_CP);
            assertThat(answer.warnings()).singleElement().asString().contains("rounding may be the cause");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1 0.3334; 0.3334 0.1111, 5e-5, NOT_CP, 1",
        "1 0.3334; 0.3334 0.1111, 0, NOT_CP, 0",
        "1 0.3434; 0.3434 0.1111, 5e-5, NOT_CP, 0",
        "1 0.3333; 0.3333 0.1111, 5e-5, PROVED_CP, 1",
        "1 0.3233; 0.3233 0.1111, 5e-5, PROVED_CP, 0"
    })
    void warningsFollowTheSizeOfTheRounding(String rows, double rounding, Verdict verdict, int warnings) {
        Answer answer = new Prover(REPM).prove(ExactMatrix.parse(rows.split(";")), Rounding.of(0, rounding), OPTIONS);
        assertThat(answer.verdict()).isEqualTo(verdict);
        assertThat(answer.warnings()).hasSize(warnings);
    }

    @Test
    void aSturdyProofIsPreferredToOneThatHangsOnRounding() {
        ExactMatrix a = Samples.plusDiagonal(Samples.published("not-cp-salce-zanardo"), Samples.number("-0.000001"));
        Answer answer = new Prover(REPM).prove(a, Rounding.of(0, 5e-6), OPTIONS);
        assertThat(answer.certificate().orElseThrow().kind()).isEqualTo("copositive");
        assertThat(answer.warnings()).isEmpty();
    }

    private static Certificate proof(ExactMatrix a, boolean isCp) {
        Answer answer = new Prover(REPM).prove(a, Rounding.NONE, OPTIONS);
        assertThat(answer.verdict()).isEqualTo(isCp ? Verdict.PROVED_CP : Verdict.NOT_CP);
        Certificate certificate = answer.certificate().orElseThrow();
        assertThat(CertificateChecker.findFlaw(a, certificate)).isEmpty();
        return certificate;
    }

    @Test
    void aLargeMatrixIsLeftAloneOnceTheRunIsCancelled() {
        ExactMatrix rankOne = ExactMatrix.of(150, (i, j) -> new BigFraction((i + 1) * (j + 1)));
        Prover prover = new Prover(ExteriorPointFactorizer.repm().build());

        assertThat(prover.prove(rankOne).verdict()).isEqualTo(Verdict.PROVED_CP);
        assertThat(prover.prove(rankOne, Rounding.NONE, RunOptions.defaults().withCancellation(() -> true))
                        .verdict())
                .isEqualTo(Verdict.UNDECIDED);
    }
}
