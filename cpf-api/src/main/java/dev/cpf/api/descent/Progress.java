package dev.cpf.api.descent;

/** One finished iteration, as a listener sees it. The object is reused: copy what you keep. */
public interface Progress {
    /** Iterations finished in this descent. */
    long iteration();

    double value();

    /** The Euclidean norm of the gradient, or NaN for a method that has none. */
    double gradientNorm();

    /** The step just taken, or NaN for a method that has none. */
    double step();

    /** The weight of the old direction in the direction just used, or NaN for a method that has none. */
    double beta();

    /** The samples that the line search took in this iteration. */
    int trials();

    /** Whether the direction just used was reset to steepest descent. */
    boolean wasReset();
}
