package dev.cpf.api.factor;

import dev.cpf.api.DenseMatrix;
import java.util.random.RandomGenerator;

/** The outer loop of the exterior point method: when to abandon a descent, and where to start the next. */
@FunctionalInterface
public interface RestartPolicy {
    /**
     * Overwrites the point where a descent failed with the start of the next one.
     *
     * @return false to end the attempt instead
     */
    boolean restart(Restart restart);

    /**
     * The iterations allowed to a descent.
     *
     * @param descent its number within the attempt, from 0
     * @param limit the solver's own limit for one descent
     */
    default long budget(long descent, long limit) {
        return limit;
    }

    /** A descent that ended without a factor, and the means to begin another. */
    interface Restart {
        /** X, rank by columns, where the descent ended. The policy overwrites it. */
        DenseMatrix point();

        /** The objective's value there. */
        double value();

        /** Descents finished in this attempt. */
        long descents();

        /** The attempt's own random stream. A policy that uses no other keeps runs reproducible. */
        RandomGenerator random();

        /** Overwrites the point with a uniformly random matrix that has orthonormal rows. */
        void randomize();
    }
}
