package dev.cpf.baselines;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.fit.Factors;
import dev.cpf.core.internal.fit.LowRankOperator;
import dev.cpf.core.internal.fit.SymmetricDescent;
import dev.cpf.core.internal.fit.SymmetricOperator;
import dev.cpf.core.internal.linear.LinearAlgebra;
import org.jspecify.annotations.Nullable;

/** CD and ANLS, which fit B B' to A directly from a scaled random B. The value is the relative error. */
final class SweepIteration implements Rival.Iteration {
    private final SymmetricDescent descent;
    private final double squaredNorm;
    private boolean moved = true;

    private SweepIteration(SymmetricDescent descent, double squaredNorm) {
        this.descent = descent;
        this.squaredNorm = squaredNorm;
    }

    /** Begins a descent of one of the two methods. */
    @FunctionalInterface
    interface Sweeps {
        SymmetricDescent from(SymmetricOperator a, DenseMatrix start, LinearAlgebra algebra);
    }

    static Rival.Prepared prepare(Root root, LinearAlgebra algebra, Sweeps sweeps) {
        DenseMatrix w = root.matrix();
        // The iterates are the same either way, so the rivals too get the cheaper form of A.
        SymmetricOperator a = w.rows() > 4 * w.columns()
                ? LowRankOperator.ofRoot(w, algebra)
                : SymmetricOperator.of(algebra.multiplyByTranspose(w, w), algebra.kernels());
        return launch -> {
            DenseMatrix start = launch.fromIdentity()
                    ? root.factor(launch.rotation(), launch.algebra())
                    : Factors.random(a, launch.columns(), launch.attempt().random(), launch.algebra());
            return new SweepIteration(sweeps.from(a, start, launch.algebra()), a.squaredNorm());
        };
    }

    @Override
    public void step() {
        moved = descent.step();
    }

    @Override
    public @Nullable String ending() {
        return moved ? null : "stalled";
    }

    @Override
    public double value() {
        return Math.sqrt(descent.squaredError() / squaredNorm);
    }

    @Override
    public double errorEstimate() {
        return value();
    }

    @Override
    public DenseMatrix factor() {
        return descent.factor().copy();
    }
}
