package dev.cpf.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.Rounding;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.exterior.ExteriorPointFactorizer;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.check.CertificateChecker;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class RandomMatricesTest {
    private static final Prover PROVER =
            new Prover(ExteriorPointFactorizer.repm().build());

    @Test
    void almostEveryDoublyNonnegativeMatrixGetsAProof() {
        int count = Integer.getInteger("matrices", 200);
        Random random = new Random(Long.getLong("seed", 1));
        Map<Verdict, Integer> verdicts = new TreeMap<>();
        int unstructured = 0;
        for (int number = 0; number < count; number++) {
            ExactMatrix a = Samples.doublyNonnegative(number, random);
            Answer answer = PROVER.prove(a);
            verdicts.merge(answer.verdict(), 1, Integer::sum);
            boolean positive = Samples.rows(a).stream().flatMap(List::stream).allMatch(entry -> entry.signum() > 0);
            boolean dominant = answer.certificate().orElse(null) instanceof Certificate.Factor factor
                    && factor.weights().isEmpty();
            unstructured += positive && !dominant ? 1 : 0;
        }
        System.out.println(verdicts + "; without zeros or dominance: " + unstructured);
        assertThat(unstructured).isGreaterThanOrEqualTo(count / 2);
        assertThat(verdicts.get(Verdict.PROVED_CP)).isGreaterThanOrEqualTo(count / 5);
        assertThat(verdicts.get(Verdict.NOT_CP)).isGreaterThanOrEqualTo(count / 5);
        assertThat(100 * (verdicts.get(Verdict.PROVED_CP) + verdicts.get(Verdict.NOT_CP)))
                .isGreaterThanOrEqualTo(99 * count);
    }

    @Test
    void aRationalProductIsNeverRefuted() {
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            int order = 1 + random.nextInt(7);
            int columns = 1 + random.nextInt(10);
            long[][] above = Samples.factor(order, columns, 9, 0.3 + 0.7 * random.nextDouble(), random);
            long[][] below = Samples.factor(order, columns, 7, 1, random);
            ExactMatrix a = ExactMatrix.of(
                    order,
                    (i, j) -> IntStream.range(0, columns)
                            .mapToObj(k -> new BigFraction(above[i][k] * above[j][k], below[i][k] * below[j][k]))
                            .reduce(BigFraction.ZERO, BigFraction::add));
            Answer answer = PROVER.prove(a, Rounding.NONE, RunOptions.defaults().withTimeLimit(Duration.ofSeconds(1)));
            assertThat(answer.verdict()).as("%s", a).isNotEqualTo(Verdict.NOT_CP);
        }
    }

    @Test
    void noCertificateProvesTheWrongAnswerHoweverItIsChanged() {
        Random random = new Random(3);
        for (int number = 0; number < 40; number++) {
            ExactMatrix a = Samples.doublyNonnegative(number, random);
            Certificate certificate = PROVER.prove(a).certificate().orElseThrow();
            ExactMatrix opposite = certificate.claimsCompletelyPositive()
                    ? Samples.hidden(Samples.published("not-cp-positive"), a.order(), random)
                    : Samples.gram(Samples.factor(a.order(), 6, 9, 0.5, random));
            assertThat(CertificateChecker.findFlaw(opposite, certificate)).isPresent();
            for (int change = 0; change < 10; change++) {
                assertThat(CertificateChecker.findFlaw(opposite, Changes.nudged(certificate, random)))
                        .isPresent();
            }
            assertThat(CertificateChecker.findFlaw(a, Changes.broken(certificate, a, random)))
                    .isPresent();
        }
    }
}
