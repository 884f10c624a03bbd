package dev.cpf.baselines;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.pipeline.Attempt;
import dev.cpf.core.internal.pipeline.Starts;
import org.jspecify.annotations.Nullable;

/** A method's own part of a {@link Baseline}. */
@FunctionalInterface
interface Rival {
    /** Does once what all descents on this root share. */
    Prepared prepare(Root root, LinearAlgebra algebra);

    /** Begins descents, on any number of threads at once. */
    @FunctionalInterface
    interface Prepared {
        Iteration begin(Launch launch);
    }

    /** What a descent starts from. */
    record Launch(Attempt attempt, int rank, int columns, boolean fromIdentity, double tolerance) {
        /** The start that the exterior point method has in the same attempt. */
        DenseMatrix rotation() {
            return Starts.draw(rank, columns, fromIdentity, attempt);
        }

        /** It may stop the descent in the middle of a step. */
        LinearAlgebra algebra() {
            return attempt.algebra().until(attempt);
        }
    }

    /** The state of one descent. */
    interface Iteration {
        void step();

        /** Why the method's own stopping rule ends the descent here, or null if it does not. */
        @Nullable
        String ending();

        /** What the method minimizes. */
        double value();

        default double gradientNorm() {
            return Double.NaN;
        }

        /** About the relative error of {@link #factor}, at no cost. */
        double errorEstimate();

        /** A fresh copy of the best nonnegative factor of the scaled root, also after a step that was stopped. */
        DenseMatrix factor();
    }
}
