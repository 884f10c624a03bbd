package dev.cpf.cli.frame;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a command found, both as lines for people and as fields for {@code --json}. */
public final class Outcome {
    final Exit exit;
    final String status;
    final Map<String, Object> fields = new LinkedHashMap<>();
    final List<String> lines = new ArrayList<>();
    final Map<String, Object> attachments = new LinkedHashMap<>();
    private final List<String> hints = new ArrayList<>();

    private Outcome(String status, Exit exit) {
        this.status = status;
        this.exit = exit;
        fields.put("status", status);
    }

    public static Outcome of(String status, Exit exit) {
        return new Outcome(status, exit);
    }

    /** A JSON field: a number, boolean, text, {@code Optional}, or a list or map of these. NaN becomes null. */
    public Outcome put(String name, Object value) {
        fields.put(name, value);
        return this;
    }

    /** For a {@link Caller} alone: a {@code Matrix}, a list of them, an {@code int[]} or a {@code String}. */
    public Outcome attach(String name, Object value) {
        attachments.put(name, value);
        return this;
    }

    /** A line of the summary that is of use only in a shell, such as one on an option to add. */
    public Outcome hint(String text) {
        hints.add(text);
        return line(text);
    }

    List<String> linesWithoutHints() {
        List<String> kept = new ArrayList<>(lines);
        kept.removeAll(hints);
        return kept;
    }

    /** A line of the summary for people. */
    public Outcome line(String text) {
        lines.add(text);
        return this;
    }

    /** An indented line of the summary, with its value in a column. */
    public Outcome line(String label, String value) {
        return line("  " + Text.padded(label, 16) + value);
    }
}
