package dev.cpf.proof.internal.construct;

import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.proof.internal.common.AtomCone;
import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Integers;
import dev.cpf.proof.internal.common.Range;
import dev.cpf.proof.internal.common.Rationals;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Exact nonnegative vectors of a block's range. Floating point picks among them, and exact arithmetic weighs them. */
final class AtomPool {
    private final Block block;
    private final Range range;
    private final double[][] toRange;
    private final AtomCone<BigInteger[]> cone;

    /** The block's numerical rank must be its exact one. */
    AtomPool(Block block, Range range) {
        int rank = range.rank();
        double[][] vectors = block.eigenvectors(0, block.numericalRank(), Budget.UNLIMITED);
        double[][] target = new double[rank][rank];
        this.block = block;
        this.range = range;
        this.toRange = new double[rank][];
        // In these coordinates the target is better conditioned, and so lies deeper in the cone.
        for (int k = 0; k < rank; k++) {
            double eigenvalue = block.eigenvalues()[k];
            double stretch = Math.pow(eigenvalue, -0.25);
            toRange[k] = block.overLengths(Vectors.times(vectors[k], stretch));
            target[k][k] = eigenvalue * stretch * stretch;
        }
        this.cone = new AtomCone<>(target);
    }

    AtomCone<BigInteger[]> cone() {
        return cone;
    }

    /** Where the cone sees this vector times 2^shift. */
    double[] coordinates(BigInteger[] vector, int shift) {
        return Vectors.times(toRange, Rationals.toDoubles(vector, shift));
    }

    void add(BigInteger[] atom) {
        cone.add(coordinates(atom, -Integers.bits(atom)), atom);
    }

    /** Whether the atoms in use reach the block as far as doubles can tell. */
    boolean reachesBlock() {
        return cone.distance() < 1e-13 * range.rank();
    }

    /** Weighs the atoms in use, without and then with those whose weight may be mere rounding. */
    Optional<Decomposition> solve(Budget budget) {
        List<BigInteger[]> clear = cone.used(1e-11);
        List<BigInteger[]> all = cone.used(0);
        return ExactWeights.solve(block, range, clear, budget)
                .or(() -> all.size() > clear.size() ? ExactWeights.solve(block, range, all, budget) : Optional.empty());
    }
}
