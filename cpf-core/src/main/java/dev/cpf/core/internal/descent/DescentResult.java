package dev.cpf.core.internal.descent;

import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.StopReason;
import java.time.Duration;

/** The end of one descent. */
@SuppressWarnings("ArrayRecordComponent") // The point is handed over to the caller, and results are not compared.
public record DescentResult(
        double[] point,
        double value,
        double gradientNorm,
        StopReason reason,
        long iterations,
        long evaluations,
        long trials,
        long resets,
        Duration elapsed)
        implements Minimum {
    @Override
    public String toString() {
        return reason + " (value " + value + " after " + iterations + " iterations and " + evaluations
                + " evaluations)";
    }
}
