package dev.cpf.proof.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.proof.Samples;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.certificate.LimitExceededException;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificateCheckerTest {
    private static final ExactMatrix NOT_CP = Samples.circulant("79", "50", "10", "10", "50");
    private static final List<List<BigFraction>> HORN = Samples.rows(Samples.circulant("1", "-1", "1", "1", "-1"));

    @ParameterizedTest
    @CsvSource({
        "2 1; 1 2,     1; 1,      1,    1 1,   ",
        "1 1; 1 1,     1/2; 1/2,  4,    1 1,   ",
        "1 2; 2 4,     ;,         '',   2 1,   ",
        "1 2; 2 4,     ;,         '',   1 1,   not diagonally dominant in row 0",
        "1 2; 2 1,     ;,         '',   0 0,   scaling is not positive",
        "1 2; 2 1,     ;,         '',   -1 -1, scaling is not positive",
        "1 -1; -1 1,   ;,         '',   1 1,   'negative at (0, 1)'",
        "1 -1; -1 1,   1; -1,     1,    1 1,   factor has a negative entry",
        "-1 -1; -1 -1, 1; 1,      -1,   1 1,   weight is negative",
        "2 1; 1 2,     1; 1,      1001/1000, 1 1, 'negative at (0, 1)'",
        "2 1; 1 2,     1; 1; 1,   1,    1 1,   must have 2 rows",
        "2 1; 1 2,     1; 1,      1,    1,     must have 2 rows",
        "2 1; 1 2,     1; 1 0,    1,    1 1,   one length",
        "2 1; 1 2,     1; 1,      1 1,  1 1,   one length",
        "2 1; 0 2,     ;,         '',   1 1,   not exactly symmetric",
        "1,            4294967296, 1,   1,     'negative at (0, 0)'",
    })
    void factor(String matrix, String factor, String weights, String scaling, String flaw) {
        List<List<BigFraction>> rows = Stream.of(factor.split(";", -1))
                .map(row -> Samples.numbers(row.strip()))
                .toList();
        assertFlaw(
                parse(matrix), new Certificate.Factor(rows, Samples.numbers(weights), Samples.numbers(scaling)), flaw);
    }

    @Test
    void factorIsExactOnBothSidesOfTheRangeOfLong() {
        for (int bits = 26; bits <= 34; bits++) {
            BigFraction entry = new BigFraction((1L << bits) - 1);
            ExactMatrix a = ExactMatrix.of(2, (i, j) -> entry.pow(2).multiply(7));
            Certificate factor = Certificate.Factor.of(Collections.nCopies(2, Collections.nCopies(7, entry)));
            assertFlaw(a, factor, null);
            assertFlaw(Samples.plusDiagonal(a, BigFraction.MINUS_ONE), factor, "negative at (0, 0)");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0,",
        "1 1; 1 1,",
        "1 0 1; 0 0 0; 1 0 1,",
        "-1, negative at",
        "2 -1; -1 2, negative at",
        "0 1; 1 5, not semidefinite",
        "1 1 1; 1 1 2; 1 2 1, not semidefinite",
        "1 0 0; 0 1 2; 0 2 1, holds row 1 is not semidefinite",
    })
    void smallOrder(String matrix, String flaw) {
        assertFlaw(parse(matrix), new Certificate.SmallOrder(), flaw);
    }

    @Test
    void smallOrderGoesByBlocksAndRank() {
        Certificate claim = new Certificate.SmallOrder();
        ExactMatrix settled = Samples.directSum(Samples.published("rank-two"), Samples.published("zhang-li-a1"));
        assertFlaw(Samples.permuted(settled, new Random(1)), claim, null);
        assertFlaw(
                Samples.directSum(settled, Samples.published("so-xu")),
                claim,
                "holds row 10 has order above 4 and rank above 2");
    }

    @ParameterizedTest
    @CsvSource({"1 -1,", "1/3 -1/2,", "1 0, not negative", "0 0, not negative", "1 -1 0, has 3 entries"})
    void vector(String vector, String flaw) {
        assertFlaw(parse("1 2; 2 1"), new Certificate.Vector(Samples.numbers(vector)), flaw);
    }

    @Test
    void aZeroIsNotNegative() {
        assertFlaw(parse("1 1; 1 1"), new Certificate.Vector(Samples.numbers("1 -1")), "not negative");
        assertFlaw(Samples.DUER_STILL, new Certificate.Copositive(List.of(0, 1, 2, 3, 4), HORN), "not negative");
        assertFlaw(NOT_CP, new Certificate.Copositive(List.of(), List.of()), "not negative");
    }

    @ParameterizedTest
    @CsvSource({
        "0 1 2 3 4,",
        "4 3 2 1 0,",
        "0 2 1 3 4, not negative",
        "0 1 2 3 3, distinct",
        "0 1 2 3 5, between 0 and 4",
        "-1 0 1 2 3, between 0 and 4",
        "0 1 2 3, must be 4 x 4"
    })
    void witnessIndices(String indices, String flaw) {
        List<Integer> list = Stream.of(indices.split(" ")).map(Integer::valueOf).toList();
        assertFlaw(NOT_CP, new Certificate.Copositive(list, HORN), flaw);
    }

    @ParameterizedTest
    @CsvSource({"1 -2; -2 1, not copositive", "1 -9; 0 1, not symmetric"})
    void witnessEntries(String witness, String flaw) {
        assertFlaw(NOT_CP, new Certificate.Copositive(List.of(0, 1), Samples.rows(parse(witness))), flaw);
    }

    @Test
    void limitsLeaveTheQuestionOpen() {
        ExactMatrix large = Samples.cycle(65, "2");
        Certificate wide =
                new Certificate.Copositive(IntStream.range(0, 65).boxed().toList(), Samples.rows(large));
        assertThatThrownBy(() -> CertificateChecker.findFlaw(large, wide))
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContaining("limit is 64");

        Random random = new Random(1);
        Certificate coprime = new Certificate.Vector(
                Stream.generate(() -> new BigFraction(BigInteger.ONE, new BigInteger(10_000, random)))
                        .limit(65)
                        .toList());
        assertThatThrownBy(() -> CertificateChecker.findFlaw(large, coprime))
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContaining("common denominator");

        BigFraction huge = new BigFraction(BigInteger.ONE.shiftLeft(13_000));
        Certificate heavy = Certificate.Factor.of(Collections.nCopies(65, Collections.nCopies(500, huge)));
        assertThatThrownBy(() -> CertificateChecker.findFlaw(large, heavy))
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContaining("too large to check");
    }

    private static ExactMatrix parse(String rows) {
        return ExactMatrix.parse(rows.split(";"));
    }

    private static void assertFlaw(ExactMatrix a, Certificate certificate, String expected) {
        Optional<String> flaw = CertificateChecker.findFlaw(a, certificate);
        if (expected == null) {
            assertThat(flaw).isEmpty();
        } else {
            assertThat(flaw.orElse("accepted")).contains(expected);
        }
    }
}
