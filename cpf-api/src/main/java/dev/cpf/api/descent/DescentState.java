package dev.cpf.api.descent;

/** A descent as a stopping rule sees it: before the first iteration, and after each. The object is reused. */
public interface DescentState extends Progress {
    /** The value before the last iteration, or positive infinity before the first. */
    double previousValue();

    /** The Euclidean norm of the gradient at the start. */
    double initialGradientNorm();

    /** Evaluations of the objective so far, those along rays included. */
    long evaluations();

    /** The current point, in the descent's own array. Do not modify it, and copy what you keep. */
    default double[] point() {
        throw new UnsupportedOperationException("this state does not show its point");
    }

    /** The gradient there, on the same terms. */
    default double[] gradient() {
        throw new UnsupportedOperationException("this state does not show its gradient");
    }

    /** The largest magnitude in the gradient. It costs a pass over it. */
    default double gradientMaxNorm() {
        double largest = 0;
        for (double entry : gradient()) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }
}
