package dev.cpf.lab.internal.plan;

import dev.cpf.api.factor.FactorProblem;

/** What a study takes for the error of a run. */
public enum Judge {
    FACTOR("relative error", "the relative error of its factor", FactorProblem.DEFAULT_TOLERANCE),
    GAP(
            "share of the gap left",
            "the share that is left of the gap between the starting value and the known minimum",
            1e-7),
    GRADIENT("largest gradient entry", "the largest entry of the gradient at its last point", 1e-6);

    private final String label;
    private final String phrase;
    private final double usualAccuracy;

    Judge(String label, String phrase, double usualAccuracy) {
        this.label = label;
        this.phrase = phrase;
        this.usualAccuracy = usualAccuracy;
    }

    /** For an axis. */
    public String label() {
        return label;
    }

    /** For a sentence about a run. */
    public String phrase() {
        return phrase;
    }

    double usualAccuracy() {
        return usualAccuracy;
    }
}
