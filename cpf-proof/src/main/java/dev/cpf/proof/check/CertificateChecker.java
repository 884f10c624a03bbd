package dev.cpf.proof.check;

import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.certificate.LimitExceededException;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** Decides whether a certificate proves its claim about a matrix. */
public final class CertificateChecker {
    private static final int MAX_WITNESS_ORDER = 64;

    private CertificateChecker() {}

    /**
     * The first reason why the certificate is no proof, or nothing if it is one. The reason counts rows from 0, as the
     * certificate does.
     *
     * @throws LimitExceededException if the check would take too long, which leaves the question open
     */
    public static Optional<String> findFlaw(ExactMatrix a, Certificate certificate) {
        return findFlaw(a, certificate, () -> {});
    }

    /** The same, calling {@code checkpoint} for every row of a long check. It may end the check by throwing. */
    public static Optional<String> findFlaw(ExactMatrix a, Certificate certificate, Runnable checkpoint) {
        if (!a.isSymmetric()) {
            return Optional.of("the matrix is not exactly symmetric");
        }
        if (certificate instanceof Certificate.Factor factor) {
            return FactorCheck.findFlaw(a, factor, checkpoint);
        }
        if (certificate instanceof Certificate.Vector vector) {
            return vectorFlaw(a, vector.vector(), checkpoint);
        }
        if (certificate instanceof Certificate.Copositive copositive) {
            return witnessFlaw(a, copositive.indices(), copositive.witness());
        }
        return SmallOrderCheck.findFlaw(a, checkpoint);
    }

    private static Optional<String> vectorFlaw(ExactMatrix a, List<BigFraction> vector, Runnable checkpoint) {
        int order = a.order();
        if (vector.size() != order) {
            return Optional.of("the vector has " + vector.size() + " entries, but the matrix has order " + order);
        }
        Cleared v = Cleared.of(order, vector::get);
        BigFraction value = BigFraction.ZERO;
        for (int i = 0; i < order; i++) {
            if (v.get(i).signum() != 0) {
                checkpoint.run();
                Cleared row = Cleared.row(a, i);
                value = Cleared.bounded(value.add(new BigFraction(v.get(i).multiply(row.dot(v)), row.denominator())));
            }
        }
        return value.signum() < 0 ? Optional.empty() : Optional.of("v' A v is not negative");
    }

    private static Optional<String> witnessFlaw(ExactMatrix a, List<Integer> indices, List<List<BigFraction>> witness) {
        int order = indices.size();
        if (new HashSet<>(indices).size() != order || indices.stream().anyMatch(i -> i < 0 || i >= a.order())) {
            return Optional.of("the indices must be distinct and between 0 and " + (a.order() - 1));
        }
        if (witness.size() != order || witness.stream().anyMatch(row -> row.size() != order)) {
            return Optional.of("the witness must be " + order + " x " + order + ", to match its indices");
        }
        if (order > MAX_WITNESS_ORDER) {
            throw new LimitExceededException(
                    "the witness has order " + order + ", and the limit is " + MAX_WITNESS_ORDER);
        }
        Cleared z = Cleared.of(order * order, at -> witness.get(at / order).get(at % order));
        BigInteger[][] table = new BigInteger[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                table[i][j] = z.get(i * order + j);
                if (!table[i][j].equals(z.get(j * order + i))) {
                    return Optional.of("the witness is not symmetric at (" + i + ", " + j + ")");
                }
            }
        }
        Cleared submatrix = Cleared.of(order * order, at -> a.get(indices.get(at / order), indices.get(at % order)));
        if (z.dot(submatrix).signum() >= 0) {
            return Optional.of("the inner product of the witness and the submatrix is not negative");
        }
        return Copositivity.holds(table) ? Optional.empty() : Optional.of("the witness is not copositive");
    }
}
