package dev.cpf.cli.frame;

import java.util.ArrayList;
import java.util.List;

/** What a command accepts, and its help. {@code --json} and {@code --help} are always there. */
public final class Syntax {
    final String summary;
    final List<Option> options = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    private Syntax(String summary) {
        this.summary = summary;
    }

    /** Starts from the one sentence that the list of commands shows. */
    public static Syntax of(String summary) {
        return new Syntax(summary).add(Option.JSON);
    }

    public Syntax add(Option... more) {
        return add(List.of(more));
    }

    public Syntax add(List<Option> more) {
        options.addAll(Math.max(0, options.size() - 1), more);
        return this;
    }

    /** Lines for the end of the help, such as examples. */
    public Syntax notes(String... lines) {
        notes.addAll(List.of(lines));
        return this;
    }
}
