package dev.cpf.solvers.auto;

/** A stage that looks for a factor by itself, and so has a place in the {@link Schedule}. The others serve one of these. */
interface Step {
    /** The name in configurations and results. */
    String label();

    /** How many visits it wants in this round, counting from 0. None, if it does not apply. */
    int visits(Facts facts, int round);

    /** Its share of a round, as a multiple of the common work. */
    default double share(Facts facts) {
        return 1;
    }

    /** Offers what it finds within the visit's budget. True if the matter is then settled, either way. */
    boolean run(Visit visit);
}
