package dev.cpf.api.descent;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Why a descent ended: which rule fired, what it measured, and what that means. */
public final class StopReason {
    private final DescentStatus status;
    private final String rule;
    private final String text;
    private final double measured;
    private final double threshold;
    private final List<StopReason> parts;
    private final String note;

    private StopReason(
            DescentStatus status,
            String rule,
            String text,
            double measured,
            double threshold,
            List<StopReason> parts,
            String note) {
        this.status = status;
        this.rule = rule;
        this.text = text;
        this.measured = measured;
        this.threshold = threshold;
        this.parts = parts;
        this.note = note;
    }

    /** A reason with no figure, explained by a clause such as "the run was cancelled". */
    public static StopReason of(DescentStatus status, String rule, String explanation) {
        return new StopReason(status, rule, explanation, Double.NaN, Double.NaN, List.of(), "");
    }

    /** A quantity, such as "the gradient norm", that reached its threshold. */
    public static StopReason measured(
            DescentStatus status, String rule, String quantity, double measured, double threshold) {
        return new StopReason(status, rule, quantity, measured, threshold, List.of(), "");
    }

    /** Reasons that hold together. The first that means convergence, or else the first, speaks for them. */
    static StopReason together(List<StopReason> parts) {
        StopReason lead =
                parts.stream().filter(StopReason::isConvergence).findFirst().orElse(parts.get(0));
        return new StopReason(lead.status, lead.rule, lead.text, lead.measured, lead.threshold, parts, "");
    }

    /** The same reason, with a further clause at the end of its message. */
    public StopReason withNote(String clause) {
        return new StopReason(status, rule, text, measured, threshold, parts, note + "; " + clause);
    }

    public DescentStatus status() {
        return status;
    }

    public boolean isConvergence() {
        return status == DescentStatus.CONVERGED;
    }

    /** The name of the rule that fired, such as {@code gradient-norm}. */
    public String rule() {
        return rule;
    }

    /** What the rule measured, or NaN if it measures nothing. */
    public double measured() {
        return measured;
    }

    /** What the measurement was held against, or NaN. */
    public double threshold() {
        return threshold;
    }

    /** A clause for people, such as "the gradient norm is 3.10e-09, against a threshold of 1.00e-08". */
    public String message() {
        if (!parts.isEmpty()) {
            return parts.stream().map(StopReason::message).collect(Collectors.joining(", and ")) + note;
        }
        return Double.isNaN(threshold)
                ? text + note
                : text + " is " + format(measured) + ", against a threshold of " + format(threshold) + note;
    }

    private static String format(double number) {
        boolean whole = number == Math.rint(number) && Math.abs(number) < 1e15;
        return String.format(Locale.ROOT, whole ? "%.0f" : "%.2e", number);
    }

    @Override
    public String toString() {
        return status.label() + ": " + message();
    }
}
