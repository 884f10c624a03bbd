package dev.cpf.proof.check;

import dev.cpf.proof.certificate.ExactMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/**
 * Checks a {@code small-order} certificate. A nonnegative semidefinite matrix is CP if its order is at most 4 (Maxfield
 * and Minc) or its rank is at most 2 (Gray and Wilson), and a matrix is CP if its connected blocks are.
 */
final class SmallOrderCheck {
    private SmallOrderCheck() {}

    static Optional<String> findFlaw(ExactMatrix a, Runnable checkpoint) {
        boolean[] seen = new boolean[a.order()];
        for (int first = 0; first < a.order(); first++) {
            if (seen[first]) {
                continue;
            }
            List<Integer> block = new ArrayList<>(List.of(first));
            seen[first] = true;
            for (int at = 0; at < block.size(); at++) {
                for (int j = 0; j < a.order(); j++) {
                    int sign = a.get(block.get(at), j).signum();
                    if (sign < 0) {
                        return Optional.of("the matrix is negative at (" + block.get(at) + ", " + j + ")");
                    }
                    if (sign > 0 && !seen[j]) {
                        seen[j] = true;
                        block.add(j);
                    }
                }
            }
            Optional<String> flaw = blockFlaw(a, block, checkpoint);
            if (flaw.isPresent()) {
                return flaw;
            }
        }
        return Optional.empty();
    }

    /** Symmetric elimination: no pivot may be negative, and a zero pivot needs a zero row. */
    private static Optional<String> blockFlaw(ExactMatrix a, List<Integer> block, Runnable checkpoint) {
        int order = block.size();
        BigFraction[][] rest = new BigFraction[order][];
        Arrays.setAll(rest, i -> block.stream().map(j -> a.get(block.get(i), j)).toArray(BigFraction[]::new));
        String name = "the block that holds row " + block.get(0);
        int rank = 0;
        for (int k = 0; k < order; k++) {
            if (Arrays.stream(rest[k], k, order).allMatch(entry -> entry.signum() == 0)) {
                continue;
            }
            if (rest[k][k].signum() <= 0) {
                return Optional.of(name + " is not semidefinite");
            }
            rank++;
            if (order > 4 && rank > 2) {
                return Optional.of(name + " has order above 4 and rank above 2");
            }
            for (int i = k + 1; i < order; i++) {
                checkpoint.run();
                BigFraction multiple = rest[k][i].divide(rest[k][k]);
                for (int j = i; j < order; j++) {
                    rest[i][j] = rest[i][j].subtract(multiple.multiply(rest[k][j]));
                }
            }
        }
        return Optional.empty();
    }
}
