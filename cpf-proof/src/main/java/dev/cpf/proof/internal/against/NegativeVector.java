package dev.cpf.proof.internal.against;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Decompositions;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Rationals;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** Finds a short integer vector v with v' A v negative, from the eigenvectors of the smallest eigenvalues. */
public final class NegativeVector {
    private static final int MAX_NULL_VECTORS = 6;

    private final Block block;

    private final Budget budget;

    private NegativeVector(Block block, Budget budget) {
        this.block = block;
        this.budget = budget;
    }

    /** Nothing does not mean that the block is semidefinite, unless its smallest eigenvalue is above the noise. */
    public static Optional<Certificate> find(Block block, Budget budget) {
        block.decompose(budget);
        double smallest = block.smallestEigenvalue();
        if (smallest > block.noise()) {
            return Optional.empty();
        }
        NegativeVector search = new NegativeVector(block, budget);

        if (smallest < -block.noise()) {
            return search.round(
                    block.overLengths(block.eigenvectors(block.order() - 1, block.order(), budget)[0]), smallest);
        }
        int first = Math.max(block.numericalRank(), block.order() - MAX_NULL_VECTORS);
        return search.nearNullSpace(block.eigenvectors(first, block.order(), budget));
    }

    /** Doubles cannot tell these eigenvalues from zero, but the form can be evaluated exactly on their vectors. */
    private Optional<Certificate> nearNullSpace(double[][] nullVectors) {
        int count = nullVectors.length;
        double[][] whole = new double[count][];
        Arrays.setAll(whole, k -> Rationals.rounded(block.overLengths(nullVectors[k]), Rationals.FINEST_SCALE));
        double[] sizes = Arrays.stream(whole)
                .mapToDouble(vector -> Vectors.norm(block.timesLengths(vector)))
                .toArray();
        DenseMatrix form = DenseMatrix.zeros(count, count);
        for (int k = 0; k < count; k++) {
            BigFraction[] image = image(Rationals.integers(whole[k]));
            for (int l = 0; l <= k; l++) {
                form.set(
                        k,
                        l,
                        Rationals.toDouble(Rationals.dot(image, Rationals.integers(whole[l])), 0)
                                / sizes[k]
                                / sizes[l]);
                form.set(l, k, form.get(k, l));
            }
        }
        Decompositions.Spectrum spectrum = Decompositions.eigen(form);
        double smallest = spectrum.values()[count - 1];
        if (!(smallest < -1e-28)) {
            return Optional.empty();
        }
        double[] coefficients = new double[count];
        Arrays.setAll(coefficients, k -> spectrum.vectors().get(count - 1, k) / sizes[k]);
        return round(Vectors.combine(whole, coefficients), smallest);
    }

    /** The coarsest rounding that keeps a good part of the eigenvalue. */
    private Optional<Certificate> round(double[] vector, double eigenvalue) {
        double scale = 1;
        while (scale <= Rationals.FINEST_SCALE) {
            budget.checkStop();
            double[] whole = Rationals.rounded(vector, scale);
            double[] inUnits = block.timesLengths(whole);
            if (Vectors.quotient(block.unit(), inUnits) < eigenvalue / 4 + block.noise()) {
                BigInteger[] exact = Rationals.integers(whole);
                double value = Rationals.toDouble(Rationals.dot(image(exact), exact), 0);
                if (value < eigenvalue / 4 * Vectors.dot(inUnits, inUnits)) {
                    return Optional.of(block.vectorCertificate(exact));
                }
                scale = scale > 16 ? 4 * scale : scale;
            }
            scale = Rationals.nextScale(scale);
        }
        return Optional.empty();
    }

    private BigFraction[] image(BigInteger[] vector) {
        BigFraction[] image = new BigFraction[block.order()];
        for (int i = 0; i < image.length; i++) {
            budget.checkStop();
            image[i] = Rationals.dot(block.row(i), vector);
        }
        return image;
    }
}
