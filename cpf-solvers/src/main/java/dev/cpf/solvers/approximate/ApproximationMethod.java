package dev.cpf.solvers.approximate;

import java.util.Locale;

/** How {@link SymmetricNmf} descends from a start. */
public enum ApproximationMethod {
    /** Projected limited-memory BFGS with an exact line search. */
    QUASI_NEWTON,
    /** Exact coordinate descent, after Vandaele and others (2016). */
    CD,
    /** Alternating nonnegative least squares, after Kuang, Yun and Park (2015). */
    ANLS;

    /** The name used in configurations and results. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
