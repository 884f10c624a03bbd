package dev.cpf.proof.internal.against;

import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.internal.common.Integers;
import dev.cpf.proof.internal.common.Rationals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** The defects that show in single entries. */
public final class PlainDefects {
    private PlainDefects() {}

    /** Certificates from the most negative entry, and from a diagonal entry that is too small to be scaled to 1. */
    public static List<Certificate> find(ExactMatrix a) {
        List<Certificate> found = new ArrayList<>();
        negativeEntry(a).ifPresent(found::add);
        IntStream.range(0, a.order())
                .mapToObj(i -> badDiagonal(a, i))
                .flatMap(Optional::stream)
                .findFirst()
                .ifPresent(found::add);
        return found;
    }

    private static Optional<Certificate> negativeEntry(ExactMatrix a) {
        BigFraction lowest = BigFraction.ZERO;
        List<Integer> position = List.of();
        for (int i = 0; i < a.order(); i++) {
            for (int j = i + 1; j < a.order(); j++) {
                if (a.get(i, j).signum() < 0 && a.get(i, j).compareTo(lowest) < 0) {
                    lowest = a.get(i, j);
                    position = List.of(i, j);
                }
            }
        }
        List<List<BigFraction>> offDiagonal =
                List.of(List.of(BigFraction.ZERO, BigFraction.ONE), List.of(BigFraction.ONE, BigFraction.ZERO));
        return position.isEmpty() ? Optional.empty() : Optional.of(new Certificate.Copositive(position, offDiagonal));
    }

    private static Optional<Certificate> badDiagonal(ExactMatrix a, int i) {
        if (a.get(i, i).signum() > 0) {
            return Optional.empty();
        }
        BigFraction[] vector = Rationals.fractions(Integers.zeros(a.order()));
        vector[i] = BigFraction.ONE;
        if (a.get(i, i).signum() == 0) {
            int j = IntStream.range(0, a.order())
                    .boxed()
                    .max(Comparator.comparing(k -> a.get(i, k).abs()))
                    .orElse(i);
            if (a.get(i, j).signum() == 0) {
                return Optional.empty();
            }
            // With t at j the form is t (2 a_ij + t a_jj).
            vector[j] = a.get(i, j)
                    .negate()
                    .divide(a.get(j, j).signum() > 0 ? a.get(j, j) : a.get(i, j).abs());
        }
        return Optional.of(new Certificate.Vector(List.of(Rationals.fractions(Rationals.primitive(vector)))));
    }
}
