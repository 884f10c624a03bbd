package dev.cpf.api.descent;

/** A descent as a stopping rule sees it: before the first iteration, and after each. The object is reused. */
public interface DescentState extends Progress {
    /** The value before the last iteration, or positive infinity before the first. */
    double previousValue();

    /** The Euclidean norm of the gradient at the start. */
    double initialGradientNorm();

    /** Evaluations of the objective so far, those along rays included. */
    long evaluations();
}
