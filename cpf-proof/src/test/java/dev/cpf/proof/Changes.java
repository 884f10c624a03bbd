package dev.cpf.proof;

import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.ExactMatrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.hipparchus.fraction.BigFraction;

/** Changes one number of a certificate. */
final class Changes {
    private Changes() {}

    /** By a small amount, which may or may not break it. */
    static Certificate nudged(Certificate certificate, Random random) {
        BigFraction step = new BigFraction(random.nextInt(7) - 3, 1 + random.nextInt(3));
        return changed(certificate, entry -> entry.add(step), false, random);
    }

    /** In a way that is sure to break it. */
    static Certificate broken(Certificate certificate, ExactMatrix a, Random random) {
        if (certificate instanceof Certificate.SmallOrder || certificate instanceof Certificate.Vector) {
            return new Certificate.Vector(Collections.nCopies(a.order(), BigFraction.ZERO));
        }
        BigFraction value =
                certificate.claimsCompletelyPositive() ? new BigFraction(10).pow(200) : new BigFraction(-1, 1000);
        return changed(certificate, entry -> value, true, random);
    }

    private static Certificate changed(
            Certificate certificate, UnaryOperator<BigFraction> change, boolean onDiagonal, Random random) {
        if (certificate instanceof Certificate.Factor factor) {
            if (factor.weights().isEmpty()) {
                return new Certificate.Factor(factor.factor(), List.of(), changed(factor.scaling(), 0, change));
            }
            List<List<BigFraction>> rows = new ArrayList<>(factor.factor());
            int i = random.nextInt(rows.size());
            rows.set(i, changed(rows.get(i), random.nextInt(factor.weights().size()), change));
            return new Certificate.Factor(rows, factor.weights(), factor.scaling());
        }
        if (certificate instanceof Certificate.Copositive copositive) {
            List<List<BigFraction>> rows = new ArrayList<>(copositive.witness());
            int i = random.nextInt(rows.size());
            int j = onDiagonal ? i : random.nextInt(rows.size());
            rows.set(i, changed(rows.get(i), j, change));
            rows.set(j, changed(rows.get(j), i, entry -> rows.get(i).get(j)));
            return new Certificate.Copositive(copositive.indices(), rows);
        }
        return certificate instanceof Certificate.Vector vector
                ? new Certificate.Vector(
                        changed(vector.vector(), random.nextInt(vector.vector().size()), change))
                : certificate;
    }

    private static List<BigFraction> changed(List<BigFraction> row, int at, UnaryOperator<BigFraction> change) {
        List<BigFraction> copy = new ArrayList<>(row);
        copy.set(at, change.apply(row.get(at)));
        return copy;
    }
}
