package dev.cpf.proof.internal.construct;

import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Integers;
import dev.cpf.proof.internal.common.Range;
import dev.cpf.proof.internal.common.Rationals;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** Solves A = the sum of w[k] x[k] x[k]' for the weights, exactly. */
final class ExactWeights {
    private static final long PRIME = Integer.MAX_VALUE;
    private static final BigInteger BIG_PRIME = BigInteger.valueOf(PRIME);

    private ExactWeights() {}

    /**
     * The decomposition, if there is a solution and it is nonnegative.
     *
     * @param atoms nonnegative vectors of the range, so that the equations on its pivots imply the others
     */
    static Optional<Decomposition> solve(Block block, Range range, List<BigInteger[]> atoms, Budget budget) {
        int count = atoms.size();
        List<BigInteger[]> equations = new ArrayList<>();
        List<BigFraction> entries = new ArrayList<>();
        for (int i : range.pivots()) {
            for (int j : range.pivots()) {
                if (j <= i) {
                    BigInteger[] equation = new BigInteger[count + 1];
                    Arrays.setAll(
                            equation, k -> k < count ? atoms.get(k)[i].multiply(atoms.get(k)[j]) : BigInteger.ZERO);
                    equations.add(equation);
                    entries.add(block.balanced().get(i, j));
                }
            }
        }
        BigFraction[] rightSide = entries.toArray(BigFraction[]::new);
        BigInteger denominator = Rationals.commonDenominator(rightSide);
        BigInteger[] cleared = Rationals.cleared(rightSide, denominator);
        for (int at = 0; at < cleared.length; at++) {
            equations.get(at)[count] = cleared[at].negate();
        }
        List<BigInteger[]> independent = independent(equations, budget);
        List<BigInteger[]> solutions =
                independent.isEmpty() ? List.of() : Integers.nullSpace(independent, count + 1, budget);
        for (BigInteger[] solution : solutions) {
            if (solution[count].signum() > 0
                    && Integers.isNonnegative(solution)
                    && equations.stream()
                            .allMatch(
                                    equation -> Integers.dot(equation, solution).signum() == 0)) {
                int[] used = IntStream.range(0, count)
                        .filter(k -> solution[k].signum() > 0)
                        .toArray();
                BigInteger divisor = solution[count].multiply(denominator);
                return Optional.of(Decomposition.exact(
                        block,
                        Arrays.stream(used).mapToObj(atoms::get).toList(),
                        Arrays.stream(used)
                                .mapToObj(k -> new BigFraction(solution[k], divisor))
                                .toList()));
            }
        }
        return Optional.empty();
    }

    /** Equations that span the rest, or none if they contradict each other. Working modulo a prime makes this cheap. */
    private static List<BigInteger[]> independent(List<BigInteger[]> equations, Budget budget) {
        int length = equations.get(0).length;
        long[][] echelon = new long[length][];
        List<BigInteger[]> chosen = new ArrayList<>();
        for (BigInteger[] equation : equations) {
            budget.checkStop();
            long[] row = Arrays.stream(equation)
                    .mapToLong(entry -> entry.mod(BIG_PRIME).longValue())
                    .toArray();
            int lead = reduce(row, echelon);
            if (lead == length - 1) {
                return List.of();
            }
            if (lead < length) {
                long inverse =
                        BigInteger.valueOf(row[lead]).modInverse(BIG_PRIME).longValue();
                echelon[lead] =
                        Arrays.stream(row).map(entry -> entry * inverse % PRIME).toArray();
                chosen.add(equation);
            }
        }
        return chosen;
    }

    /** Clears the row's leading entries as far as the echelon rows allow, and returns where it then starts. */
    private static int reduce(long[] row, long[][] echelon) {
        for (int lead = 0; lead < row.length; lead++) {
            if (row[lead] != 0) {
                if (echelon[lead] == null) {
                    return lead;
                }
                long multiple = PRIME - row[lead];
                for (int j = lead; j < row.length; j++) {
                    row[j] = (row[j] + multiple * echelon[lead][j]) % PRIME;
                }
            }
        }
        return row.length;
    }
}
