package dev.cpf.core.internal.pipeline;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The end of a search.
 *
 * @param candidates the factors within the tolerance, or else the best one outside it, if there is any
 * @param refutation why A is not completely positive, if that was shown
 */
public record Outcome(
        List<Candidate> candidates, @Nullable String refutation, long iterations, long restarts, int attempts) {
    /** A search that did nothing. */
    public static final Outcome EMPTY = new Outcome(List.of(), null, 0, 0, 0);

    public static Outcome of(Candidate candidate) {
        return new Outcome(List.of(candidate), null, 0, 0, 1);
    }

    public static Outcome refuted(String reason) {
        return new Outcome(List.of(), reason, 0, 0, 1);
    }

    public boolean isFactored(double tolerance) {
        return !candidates.isEmpty() && candidates.get(0).isWithin(tolerance);
    }

    /** This outcome, with the work of another search added. */
    public Outcome plusWorkOf(Outcome other) {
        return new Outcome(
                candidates,
                refutation,
                iterations + other.iterations,
                restarts + other.restarts,
                attempts + other.attempts);
    }
}
