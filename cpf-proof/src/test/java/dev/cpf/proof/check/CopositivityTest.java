package dev.cpf.proof.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.proof.Samples;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.certificate.LimitExceededException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.fraction.BigFractionField;
import org.hipparchus.linear.Array2DRowFieldMatrix;
import org.hipparchus.linear.FieldDecompositionSolver;
import org.hipparchus.linear.FieldLUDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CopositivityTest {
    @ParameterizedTest
    @CsvSource({
        "true,  0",
        "false, -1",
        "true,  0 0; 0 0",
        "true,  0 1; 1 0",
        "false, 0 -1; -1 0",
        "false, 0 -1; -1 1000000",
        "false, 1000000 -1; -1 0",
        "true,  1 -1; -1 1",
        "true,  2 -1 -1; -1 2 -1; -1 -1 2",
        "false, 199 -100 -100; -100 200 -100; -100 -100 200",
        "false, 1 -1 1; -1 1 -2; 1 -2 9",
        "true,  1 -1 2; -1 1 -1; 2 -1 1",
        "true,  1 1 -1; 1 1 -1; -1 -1 1",
        "false, 0 0 0; 0 1 -2; 0 -2 1",
    })
    void singularAndDegenerateCases(boolean expected, String rows) {
        assertThat(holds(ExactMatrix.parse(rows.split(";")))).isEqualTo(expected);
    }

    @Test
    void hornMatrixIsCopositiveAndNoEntryCanBeLowered() {
        ExactMatrix horn = Samples.circulant("1", "-1", "1", "1", "-1");
        assertThat(holds(horn)).isTrue();
        for (int at = 0; at < 25; at++) {
            Set<Integer> lowered = new HashSet<>(List.of(at, at % 5 * 5 + at / 5));
            BigFraction step = new BigFraction(BigInteger.ONE, BigInteger.TEN.pow(30));
            assertThat(holds(ExactMatrix.of(
                            5, (i, j) -> horn.get(i, j).subtract(step.multiply(lowered.contains(5 * i + j) ? 1 : 0)))))
                    .isFalse();
        }
    }

    @Test
    void hoffmanPereiraMatrixIsCopositive() {
        assertThat(holds(Samples.circulant("1", "-1", "1", "0", "0", "1", "-1")))
                .isTrue();
    }

    @Test
    void agreesWithInvertingEverySubmatrix() {
        Random random = new Random(1);
        int copositive = 0;
        for (int trial = 0; trial < 1000; trial++) {
            int order = 2 + random.nextInt(5);
            long[][] root = Samples.factor(order, 1 + random.nextInt(order), 3, 1, random);
            Arrays.stream(root).forEach(row -> Arrays.setAll(row, k -> row[k] - 2));
            ExactMatrix semidefinite = Samples.gram(root);
            int[] changes = random.ints(order * order, 0, 12)
                    .map(roll -> roll == 0 ? -1 : roll / 9)
                    .toArray();
            ExactMatrix z = ExactMatrix.of(
                    order, (i, j) -> semidefinite.get(i, j).add(changes[Math.min(i, j) * order + Math.max(i, j)]));
            boolean expected = IntStream.range(1, 1 << order).noneMatch(set -> hasNonpositiveInverse(z, set));
            assertThat(holds(z)).as("%s", z).isEqualTo(expected);
            copositive += expected ? 1 : 0;
        }
        assertThat(copositive).isBetween(200, 800);
    }

    @Test
    void theStatedWorstCaseIsWithinTheLimit() {
        ExactMatrix definite = Samples.plusDiagonal(
                Samples.gram(Samples.factor(16, 16, 7000, 1, new Random(2))), new BigFraction(400_000_001));
        assertThat(holds(definite)).isTrue();
    }

    @Test
    void longNumbersAreRefusedBeforeTheyTakeLong() {
        Random random = new Random(3);
        ExactMatrix definite = Samples.plusDiagonal(
                ExactMatrix.of(30, (i, j) -> new BigFraction(new BigInteger(9000, random)))
                        .symmetrized(),
                new BigFraction(BigInteger.ONE.shiftLeft(9010)));
        assertThatThrownBy(() -> holds(definite)).isInstanceOf(LimitExceededException.class);
    }

    private static boolean hasNonpositiveInverse(ExactMatrix z, int set) {
        ExactMatrix part = z.submatrix(BitSet.valueOf(new long[] {set}).stream().toArray());
        BigFraction[][] rows = Samples.rows(part).stream()
                .map(row -> row.toArray(BigFraction[]::new))
                .toArray(BigFraction[][]::new);
        FieldDecompositionSolver<BigFraction> solver = new FieldLUDecomposition<>(
                        new Array2DRowFieldMatrix<>(BigFractionField.getInstance(), rows))
                .getSolver();
        return solver.isNonSingular()
                && Arrays.stream(solver.getInverse().getData())
                        .flatMap(Arrays::stream)
                        .allMatch(entry -> entry.signum() <= 0);
    }

    private static boolean holds(ExactMatrix z) {
        int order = z.order();
        Cleared cleared = Cleared.of(order * order, at -> z.get(at / order, at % order));
        BigInteger[][] table = new BigInteger[order][];
        Arrays.setAll(
                table,
                i -> IntStream.range(0, order)
                        .mapToObj(j -> cleared.get(i * order + j))
                        .toArray(BigInteger[]::new));
        return Copositivity.holds(table);
    }
}
