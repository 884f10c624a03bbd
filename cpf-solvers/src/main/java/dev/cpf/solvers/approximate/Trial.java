package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.approximate.ApproximationOutcome;

/** The end of one numbered attempt, with the squared error that its descent reached. */
record Trial(int number, DenseMatrix factor, double squaredError, ApproximationOutcome outcome, long iterations) {
    boolean isSuccess() {
        return outcome == ApproximationOutcome.WITHIN_TOLERANCE;
    }

    Trial plusIterations(long more) {
        return new Trial(number, factor, squaredError, outcome, iterations + more);
    }
}
