package dev.cpf.core.internal.pipeline;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.measure.Errors;
import org.jspecify.annotations.Nullable;

/** A nonnegative factor on the rows of an instance, with its measured errors and the stage that found it. */
public record Candidate(DenseMatrix factor, Errors errors, String stage) {
    public boolean isWithin(double tolerance) {
        return errors.worst() <= tolerance;
    }

    static @Nullable Candidate better(@Nullable Candidate first, @Nullable Candidate second) {
        return first == null || (second != null && second.errors.worst() < first.errors.worst()) ? second : first;
    }
}
