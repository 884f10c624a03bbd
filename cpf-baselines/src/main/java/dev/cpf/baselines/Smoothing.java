package dev.cpf.baselines;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import org.jspecify.annotations.Nullable;

/**
 * Lai and Yoshise, "Completely positive factorization by a Riemannian smoothing method" (2022): conjugate gradients on a
 * {@link SoftMaximum} over matrices with orthonormal rows, as the smoothing shrinks. Directions follow Hestenes and Stiefel, are
 * carried along by projection, and return to the manifold by the polar factor.
 */
final class Smoothing implements Rival.Iteration {
    private static final double SUFFICIENT_DECREASE = 0.1;
    private static final int MAX_TRIALS = 12;

    /** Below this, the smoothing is finer than the rounding in W Q. */
    private static final double FINEST = 1e-17;

    record Schedule(double initial, double shrink, double gradientRatio) {}

    private final Root root;
    private final Schedule schedule;
    private final LinearAlgebra algebra;
    private final Kernels kernels;
    private final SoftMaximum objective;
    private DenseMatrix rotation;
    private DenseMatrix gradient;
    private DenseMatrix direction;
    private DenseMatrix best;
    private double leastViolation;
    private double smoothing;
    private double value;
    private double step;

    Smoothing(Root root, DenseMatrix start, Schedule schedule, LinearAlgebra algebra) {
        this.root = root;
        this.schedule = schedule;
        this.algebra = algebra;
        kernels = algebra.kernels();
        objective = new SoftMaximum(root.matrix(), start.columns(), algebra);
        rotation = start;
        best = start;
        smoothing = schedule.initial();
        objective.moveTo(start);
        leastViolation = Math.max(0, -objective.least());
        value = objective.value(smoothing);
        gradient = tangent(objective.gradient());
        direction = DenseMatrix.zeros(start.rows(), start.columns());
        aim(0);
        step = 1 / (gradientNorm() + FINEST);
    }

    @Override
    public void step() {
        while (gradientNorm() <= schedule.gradientRatio() * smoothing && smoothing > FINEST) {
            sharpen();
        }
        if (!search()) {
            // Rounding hides what is left to gain at this smoothing.
            objective.moveTo(rotation);
            sharpen();
            return;
        }
        if (-objective.least() < leastViolation) {
            leastViolation = Math.max(0, -objective.least());
            best = rotation;
        }
        double[] change = tangent(gradient).data();
        gradient = tangent(objective.gradient());
        direction = tangent(direction);
        kernels.combine(1, gradient.data(), -1, change, change);
        double beta = kernels.dot(gradient.data(), change) / kernels.dot(direction.data(), change);
        aim(beta > 0 && Double.isFinite(beta) ? beta : 0);
        if (!(kernels.dot(gradient.data(), direction.data()) < 0)) {
            aim(0);
        }
    }

    private void sharpen() {
        smoothing *= schedule.shrink();
        value = objective.value(smoothing);
        gradient = tangent(objective.gradient());
        aim(0);
    }

    private void aim(double beta) {
        kernels.combine(-1, gradient.data(), beta, direction.data(), direction.data());
    }

    /** Armijo backtracking. A parabola through each trial gives the next one, also for the next search. */
    private boolean search() {
        double slope = kernels.dot(gradient.data(), direction.data());
        if (!(slope < 0)) {
            return false;
        }
        // A move longer than the point itself is wasted on a manifold.
        double trialStep = Math.min(step, Math.sqrt(rotation.rows()) / algebra.norm(direction));
        for (int trial = 0; trial < MAX_TRIALS; trial++) {
            DenseMatrix moved = rotation.copy();
            kernels.addScaled(trialStep, direction.data(), moved.data());
            moved = Orthonormal.nearest(moved, algebra);
            objective.moveTo(moved);
            double reached = objective.value(smoothing);
            double bend = reached - value - trialStep * slope;
            double ratio = bend > 0 ? -trialStep * slope / (2 * bend) : Double.POSITIVE_INFINITY;
            if (reached < value && reached <= value + SUFFICIENT_DECREASE * trialStep * slope) {
                step = trialStep * Math.min(ratio, 4);
                rotation = moved;
                value = reached;
                return true;
            }
            trialStep *= Math.max(0.1, Math.min(ratio, 0.6));
        }
        return false;
    }

    /** Projects, in place, on the tangent space at Q: takes away sym(V Q') Q. */
    private DenseMatrix tangent(DenseMatrix vector) {
        DenseMatrix overlap = algebra.multiplyByTranspose(vector, rotation);
        kernels.addScaled(1, overlap.transpose().data(), overlap.data());
        kernels.addScaled(-0.5, algebra.multiply(overlap, rotation).data(), vector.data());
        return vector;
    }

    @Override
    public @Nullable String ending() {
        return smoothing > FINEST && leastViolation > 0 ? null : "stalled";
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public double gradientNorm() {
        return algebra.norm(gradient);
    }

    @Override
    public double errorEstimate() {
        return leastViolation / root.norm();
    }

    @Override
    public DenseMatrix factor() {
        return root.factor(best, algebra);
    }
}
