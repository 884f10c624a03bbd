package dev.cpf.core.internal.fit;

/**
 * When a descent ends.
 *
 * @param error the relative error that is good enough
 * @param leastGain the share of {@link #stake} that a few iterations must gain for the descent to go on
 */
public record Goal(double error, double leastGain, int iterations) {
    /** A relative error near the least that rounding allows. */
    public static final double EXACT = 1e-13;

    /** Iterations over which the gain is taken. */
    static final int WINDOW = 5;

    /**
     * The yardstick for gains: the squared error, or what the factor explains if that is less. In a large sparse graph the
     * best factor explains under a thousandth of the squared norm.
     */
    public static double stake(double squaredError, double squaredNorm) {
        return Math.min(squaredError, Math.abs(squaredNorm - squaredError) + 1e-9 * squaredNorm);
    }

    public boolean isMet(double squaredError, double squaredNorm) {
        // The margin covers the digits that a running error may be off by.
        return squaredError <= (1 - 1e-7) * error * error * squaredNorm;
    }

    public Goal withIterations(int limit) {
        return new Goal(error, leastGain, Math.min(limit, iterations));
    }
}
