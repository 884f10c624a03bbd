package dev.cpf.proof.internal.construct;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Eigensystem;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Elimination;
import dev.cpf.proof.internal.common.Integers;
import dev.cpf.proof.internal.common.Rationals;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What the comparison matrix M says, which is A with its off-diagonal entries negated. If M is semidefinite, a positive
 * scaling makes A diagonally dominant, so A is CP. If it is not and the graph of A has no triangle, A is not CP (Drew,
 * Johnson and Loewy).
 */
public final class Comparison {
    private static final int MAX_WITNESS_ORDER = 64;

    private final Block block;
    private final double[][] unit;
    private final double noise;
    private final Budget budget;
    private @Nullable Eigensystem spectrum;
    private @Nullable Elimination elimination;

    /** The block must be connected and nonnegative. */
    public Comparison(Block block, Budget budget) {
        this.block = block;
        this.budget = budget;
        this.noise = 1e-14 * block.order();
        this.unit = new double[block.order()][];
        for (int i = 0; i < unit.length; i++) {
            unit[i] = Vectors.times(block.unit()[i], -1);
            unit[i][i] = 1;
        }
    }

    /** The decomposition without columns, if a scaling makes the block dominant. */
    public Optional<Decomposition> dominance() {
        if (Vectors.sum(unit) < -noise * block.order()) {
            return Optional.empty();
        }
        BigInteger[] ones = new BigInteger[block.order()];
        Arrays.fill(ones, BigInteger.ONE);
        Optional<BigInteger[]> scaling = isScaling(ones) ? Optional.of(ones) : roundedScaling();
        if (scaling.isEmpty() && smallestEigenvalue() > -noise) {
            scaling = exactScaling();
        }
        return scaling.map(d -> new Decomposition(block, List.of(), List.of(), d));
    }

    /** Rounds the solution of M d = 1, or the Perron vector where M is singular. */
    private Optional<BigInteger[]> roundedScaling() {
        if (smallestEigenvalue() < -noise) {
            return Optional.empty();
        }
        double[][] vectors =
                spectrum().vectors(0, block.order(), budget.algebraFor(0)).toArray();
        double[] coefficients = new double[vectors.length];
        Arrays.setAll(
                coefficients,
                k -> Arrays.stream(vectors[k]).sum() / Math.max(spectrum().values()[k], noise / 1000));
        double[] scaling = block.overLengths(Vectors.combine(vectors, coefficients));
        for (double scale = 1; scale <= Rationals.FINEST_SCALE; scale = Rationals.nextScale(scale)) {
            budget.checkStop();
            double[] whole = Rationals.rounded(scaling, scale);
            double[] inUnits = block.timesLengths(whole);
            boolean plausible =
                    IntStream.range(0, unit.length).allMatch(i -> Vectors.dot(unit[i], inUnits) > -noise * inUnits[i]);
            if (plausible && isScaling(Rationals.integers(whole))) {
                return Optional.of(Rationals.integers(whole));
            }
        }
        return Optional.empty();
    }

    private Optional<BigInteger[]> exactScaling() {
        if (elimination().negativeVector().isPresent()) {
            return Optional.empty();
        }
        return elimination()
                .nullVector()
                .or(this::solveForOnes)
                .map(Integers::primitive)
                .filter(this::isScaling);
    }

    private Optional<BigInteger[]> solveForOnes() {
        int order = block.order();
        List<BigInteger[]> equations = new ArrayList<>();
        for (int i = 0; i < order; i++) {
            equations.add(Arrays.copyOf(Rationals.primitive(row(i)), order + 1));
            equations.get(i)[order] = BigInteger.ONE.negate();
        }
        return Integers.nullSpace(equations, order + 1, budget).stream()
                .map(d -> Arrays.copyOf(d, order))
                .findFirst();
    }

    private boolean isScaling(BigInteger[] scaling) {
        return IntStream.range(0, scaling.length)
                .allMatch(i -> scaling[i].signum() > 0
                        && Integers.dot(Rationals.primitive(row(i)), scaling).signum() >= 0);
    }

    /**
     * For a graph without triangles, J - 2 (adjacency matrix) is copositive (Motzkin and Straus). Scaled by d, its inner
     * product with A is d' M d.
     */
    public Optional<Certificate> triangleFreeWitness() {
        if (hasTriangle() || smallestEigenvalue() > noise) {
            return Optional.empty();
        }
        if (smallestEigenvalue() >= -noise) {
            return block.order() > MAX_WITNESS_ORDER
                    ? Optional.empty()
                    : elimination().negativeVector().map(this::witness);
        }
        int[] ranking = Vectors.ranking(lowestVector());
        for (int count = 2; count <= Math.min(block.order(), MAX_WITNESS_ORDER); count++) {
            Comparison part = new Comparison(block.part(Vectors.leading(ranking, count)), budget);
            boolean last = count == Math.min(block.order(), MAX_WITNESS_ORDER);
            if (part.smallestEigenvalue() < (last ? -part.noise : smallestEigenvalue() / 8)) {
                return part.roundedWitness();
            }
        }
        return Optional.empty();
    }

    private Optional<Certificate> roundedWitness() {
        double[] direction =
                block.overLengths(Arrays.stream(lowestVector()).map(Math::abs).toArray());
        for (double scale = 1; scale <= Rationals.FINEST_SCALE; scale = Rationals.nextScale(scale)) {
            double[] whole = Rationals.rounded(direction, scale);
            if (Vectors.quotient(unit, block.timesLengths(whole)) < smallestEigenvalue() / 4) {
                return Optional.of(witness(Rationals.integers(whole)));
            }
        }
        return Optional.empty();
    }

    private Certificate witness(BigInteger[] scaling) {
        int order = block.order();
        BigInteger[] witness = new BigInteger[order * order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                BigInteger size = scaling[i].multiply(scaling[j]).abs();
                witness[i * order + j] = i == j || block.isZero(i, j) ? size : size.negate();
            }
        }
        return block.witnessCertificate(witness);
    }

    private boolean hasTriangle() {
        BitSet[] later = new BitSet[block.order()];
        for (int i = block.order() - 1; i >= 0; i--) {
            later[i] = new BitSet();
            for (int j = i + 1; j < block.order(); j++) {
                later[i].set(j, !block.isZero(i, j));
            }
            BitSet own = later[i];
            if (own.stream().anyMatch(j -> own.intersects(later[j]))) {
                return true;
            }
        }
        return false;
    }

    private BigFraction[] row(int i) {
        budget.checkStop();
        BigFraction[] row = block.row(i);
        Arrays.setAll(row, j -> j == i || row[j].signum() == 0 ? row[j] : row[j].negate());
        return row;
    }

    private double smallestEigenvalue() {
        return spectrum().values()[block.order() - 1];
    }

    private double[] lowestVector() {
        return spectrum()
                .vectors(block.order() - 1, block.order(), budget.algebraFor(0))
                .data();
    }

    private Eigensystem spectrum() {
        if (spectrum == null) {
            spectrum = new Eigensystem(DenseMatrix.of(unit), budget.algebraFor(Math.pow(unit.length, 3)));
        }
        return spectrum;
    }

    private Elimination elimination() {
        if (elimination == null) {
            elimination = new Elimination(block.order(), this::row, budget);
        }
        return elimination;
    }
}
