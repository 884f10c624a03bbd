package dev.cpf.api.factor;

/**
 * A search for a nonnegative factor, and nothing else. cpf checks the input, takes the root, races the attempts and
 * measures what they offer. One search serves as a solver of its own and as a stage of {@code auto}.
 */
@FunctionalInterface
public interface FactorSearch {
    /**
     * Makes one attempt. Many threads call this at once, so keep its state in local variables. Results do not depend
     * on the threads if it draws only from the attempt's random stream and never reads a clock.
     */
    void search(SearchAttempt attempt);
}
