package dev.cpf.api.descent;

/**
 * The moment between two line searches, as a direction rule sees it. Below, g is the new gradient, y the change in the
 * gradient, and d the direction just searched. The object and its arrays are reused.
 *
 * <p>With a preconditioner P, the products are those of the variables in which P is the identity: g'g becomes g'Pg, and
 * d'd becomes d'inv(P)d. So a formula written with them is preconditioned as it stands.
 */
public interface Turn {
    /** The step just taken: the point moved by this times d. */
    double step();

    double value();

    double previousValue();

    /** g'g. */
    double gradientSquared();

    /** g'g of the previous gradient. */
    double previousGradientSquared();

    /** g'y. */
    double gradientDotChange();

    /** g'd, the slope where the search ended. */
    double slope();

    /** The previous gradient times d, the slope where the search began. */
    double previousSlope();

    /** y'y. */
    double changeSquared();

    /** y'd. */
    double changeDotDirection();

    /** d'd. */
    double directionSquared();

    /** g. Do not modify it. */
    double[] gradient();

    /** y. Do not modify it. */
    double[] gradientChange();

    /** d, which the rule overwrites with the next direction, itself or through {@link #conjugate}. */
    double[] direction();

    /** Overwrites d with {@code -g + beta * d}. */
    default void conjugate(double beta) {
        conjugate(beta, 0);
    }

    /** Overwrites d with {@code -g + beta * d + changeWeight * y}. */
    void conjugate(double beta, double changeWeight);

    /** Asks for steepest descent in place of whatever d holds. {@link DirectionRule.Run#reset} follows. */
    void reset();

    /** Says that the rule has started over by itself. The direction that it writes stands, and counts as a reset. */
    default void recordReset() {}

    /** Whether the descent has a preconditioner. */
    default boolean isPreconditioned() {
        return false;
    }

    /** Multiplies {@code vector} by the preconditioner, if there is one. */
    void precondition(double[] vector);

    /** The plain inner product, on the run's kernels. */
    double dot(double[] x, double[] y);

    /** Overwrites {@code out}, which may be {@code x} or {@code y}, with {@code a * x + b * y}, on the run's kernels. */
    void combine(double a, double[] x, double b, double[] y, double[] out);

    /** Adds {@code scale * x} to {@code y}, on the run's kernels. */
    void addScaled(double scale, double[] x, double[] y);
}
