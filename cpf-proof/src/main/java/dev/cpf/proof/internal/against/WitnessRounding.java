package dev.cpf.proof.internal.against;

import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.certificate.LimitExceededException;
import dev.cpf.proof.check.CertificateChecker;
import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Rationals;
import dev.cpf.proof.internal.common.SimplexMinima;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Turns a separator into a checked certificate, with the smallest integers that work. */
final class WitnessRounding {
    private final Certificate.Copositive certificate;
    private final double gap;

    private WitnessRounding(Certificate.Copositive certificate, double gap) {
        this.certificate = certificate;
        this.gap = gap;
    }

    /**
     * Tries ever finer grids. Rounding to the nearest finds neat witnesses, and rounding up keeps copositivity.
     *
     * @param block the submatrix on the separator's rows
     * @param floor the gap must stay above this
     */
    static Optional<WitnessRounding> of(Block block, Separator separator, double floor, Budget budget) {
        int order = block.order();
        double[] balanced = new double[order * order];
        Arrays.setAll(balanced, at -> separator.witness()[at / order][at % order] / lengths(block, at));
        double largest = Vectors.largest(balanced);
        for (double scale = 1; scale <= Rationals.FINEST_SCALE; scale = Rationals.nextScale(scale)) {
            double stretch = scale / largest;
            for (double[] whole : List.of(
                    Rationals.rounded(balanced, scale),
                    Arrays.stream(balanced)
                            .map(entry -> Math.floor(entry * stretch) + 1)
                            .toArray())) {
                double[][] witness = new double[order][order];
                for (int at = 0; at < whole.length; at++) {
                    witness[at / order][at % order] = whole[at] * lengths(block, at);
                }
                double norm = Vectors.norm(witness);
                double gap = -Vectors.dot(witness, block.unit()) / norm;
                if (gap > Math.max(floor, separator.gap() / 4)
                        && SimplexMinima.of(witness, budget).lowest() > -1e-13 * norm) {
                    Certificate.Copositive certificate = block.witnessCertificate(Rationals.integers(whole));
                    if (isProof(block.whole(), certificate)) {
                        return Optional.of(new WitnessRounding(certificate, gap));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static double lengths(Block block, int at) {
        return block.length(at / block.order()) * block.length(at % block.order());
    }

    private static boolean isProof(ExactMatrix a, Certificate.Copositive certificate) {
        try {
            return CertificateChecker.findFlaw(a, certificate).isEmpty();
        } catch (LimitExceededException e) {
            return false;
        }
    }

    Certificate.Copositive certificate() {
        return certificate;
    }

    /** The certificate's lower bound on the Frobenius distance from the unit form to the CP cone. */
    double gap() {
        return gap;
    }
}
