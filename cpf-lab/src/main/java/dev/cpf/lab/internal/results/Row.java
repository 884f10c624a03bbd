package dev.cpf.lab.internal.results;

import java.io.Serializable;

/**
 * The outcome of one run. A measure that the run does not have is NaN.
 *
 * @param status the solver's own, or {@value #FAILED} if it threw
 * @param error what the study's judge measures
 * @param cpuSeconds the processor time of the run's thread, which other programs on the machine do not inflate
 */
public record Row(
        int run,
        String status,
        double error,
        double scaledError,
        double columns,
        double iterations,
        double restarts,
        double evaluations,
        double seconds,
        double cpuSeconds,
        String kernel,
        String message)
        implements Serializable {

    public static final String FAILED = "failed";

    public static Row failed(int run, String message) {
        double none = Double.NaN;
        return new Row(run, FAILED, none, none, none, none, none, none, none, none, "", message);
    }

    public boolean hasFailed() {
        return status.equals(FAILED);
    }

    public boolean isSolved(double accuracy) {
        return error < accuracy;
    }
}
