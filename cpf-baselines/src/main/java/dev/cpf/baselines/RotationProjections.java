package dev.cpf.baselines;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Decompositions;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.linear.Rows;
import org.jspecify.annotations.Nullable;

/**
 * AP-G: Groetzner and Dür, "A factorization method for completely positive matrices" (2018), with the stopping rule of Zhang and
 * Li's section 6. The value is the gap |Q - P|. It may rise, so the Q with the least gap is kept.
 */
final class RotationProjections implements Rival.Iteration {
    private final Root root;
    private final DenseMatrix inverseTransposed;
    private final int patience;
    private final double accuracy;
    private final LinearAlgebra algebra;
    private final DenseMatrix negatives;
    private DenseMatrix projected;
    private DenseMatrix best;
    private double gap;
    private double leastGap = Double.POSITIVE_INFINITY;
    private double errorEstimate;
    private int sinceBest;

    private RotationProjections(
            Root root, DenseMatrix inverseTransposed, int patience, double accuracy, Rival.Launch launch) {
        this.root = root;
        this.inverseTransposed = inverseTransposed;
        this.patience = patience;
        // The rule must not end a descent that is still short of a tighter tolerance.
        this.accuracy = Math.min(accuracy, launch.tolerance() / 10);
        algebra = launch.algebra();
        negatives = DenseMatrix.zeros(root.matrix().rows(), launch.columns());
        best = launch.rotation();
        projected = project(best);
    }

    static Rival.Prepared prepare(Root root, int patience, double accuracy, LinearAlgebra algebra) {
        // With W = U S V', the pseudoinverse is the transpose of W V S^-2 V'.
        Decompositions.Spectrum spectrum = Decompositions.singular(root.matrix(), algebra);
        DenseMatrix scaled = spectrum.vectors().copy();
        for (int i = 0; i < scaled.rows(); i++) {
            double value = spectrum.values()[i];
            Rows.scale(scaled, i, value > 1e-15 * spectrum.values()[0] ? 1 / value : 0);
        }
        DenseMatrix inverseTransposed = algebra.multiply(algebra.multiplyByTranspose(root.matrix(), scaled), scaled);
        return launch -> new RotationProjections(root, inverseTransposed, patience, accuracy, launch);
    }

    /** Returns P for this Q, and keeps Q if it is the best. */
    private DenseMatrix project(DenseMatrix rotation) {
        double violation = root.negativePart(rotation, negatives, algebra);
        DenseMatrix move = algebra.multiplyTransposed(inverseTransposed, negatives);
        gap = algebra.norm(move);
        sinceBest++;
        if (gap < leastGap) {
            leastGap = gap;
            best = rotation;
            errorEstimate = violation / root.norm();
            sinceBest = 0;
        }
        algebra.kernels().combine(1, rotation.data(), -1, move.data(), move.data());
        return move;
    }

    @Override
    public void step() {
        projected = project(Orthonormal.nearest(projected, algebra));
    }

    @Override
    public @Nullable String ending() {
        return leastGap < accuracy || sinceBest >= patience ? "stalled" : null;
    }

    @Override
    public double value() {
        return gap;
    }

    @Override
    public double errorEstimate() {
        return errorEstimate;
    }

    @Override
    public DenseMatrix factor() {
        return root.factor(best, algebra);
    }
}
