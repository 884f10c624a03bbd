package dev.cpf.cli.frame;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.OutputFiles;
import dev.cpf.solvers.config.Spelling;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Runs one command line, from words to an exit code. */
public final class Frame {
    private final Commands commands;
    private final Console console;
    private final Interruption interruption;

    public Frame(Commands commands, Console console, Interruption interruption) {
        this.commands = commands;
        this.console = console;
        this.interruption = interruption;
    }

    public int run(List<String> words) {
        try {
            Exit exit = dispatch(words);
            if (console.out().checkError()) {
                throw new InvalidInputException("cannot write to standard output: it is full or closed");
            }
            return exit.code;
        } catch (Throwable thrown) {
            int code = report(Failures.outcome(thrown), words);
            if (Boolean.getBoolean("cpf.debug")) {
                thrown.printStackTrace(console.err());
            }
            return code;
        }
    }

    /** Answers for a command that Ctrl-C ends before it has a result, as while it reads, and gives the exit code. */
    public int abandon(List<String> words) {
        OutputFiles.discardUnfinished();
        return report(
                Outcome.of("interrupted", Exit.NO_ANSWER).put("message", "interrupted before there was a result"),
                words);
    }

    private int report(Outcome failure, List<String> words) {
        console.err().println("cpf: " + Text.printable(String.valueOf(failure.fields.get("message"))));
        if (words.contains(Option.JSON.name)) {
            console.out().println(Json.of(failure.fields));
        }
        console.out().flush();
        return failure.exit.code;
    }

    private Exit dispatch(List<String> words) throws IOException {
        if (words.isEmpty()) {
            FullParser.printOverview(commands, console.err());
            return Exit.BAD_INPUT;
        }
        String name = words.get(0);
        if (commands.names().contains(name)) {
            return execute(name, words.subList(1, words.size()));
        }
        switch (name) {
            case "help", "--help", "-h" -> {
                if (words.size() > 1 && !words.get(1).startsWith("-")) {
                    return dispatch(List.of(words.get(1), "--help"));
                }
                FullParser.printOverview(commands, console.out());
            }
            case "--version", "-V" -> console.out().println("cpf " + version());
            case "completion" -> {
                if (words.size() > 1 && !words.get(1).startsWith("-")) {
                    OutputFiles.writeText(Invocation.path(words.get(1)), FullParser.completion(commands));
                } else {
                    console.out().print(FullParser.completion(commands));
                }
            }
            default ->
                throw new InvalidInputException(
                        "unknown command '" + name + "'. " + Spelling.advice(name, commands.names()));
        }
        return Exit.DONE;
    }

    static String version() {
        return Objects.requireNonNullElse(Frame.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    private Exit execute(String name, List<String> words) throws IOException {
        VectorModule vectors = VectorModule.startLoading();
        Command command = commands.create(name);
        Syntax syntax = command.syntax();
        Optional<Map<String, List<String>>> values = PlainParser.parse(syntax, words);
        if (values.isEmpty()) {
            values = FullParser.parse(name, syntax, words, console.out());
        }
        if (values.isEmpty()) {
            return Exit.DONE;
        }
        Invocation invocation = new Invocation(syntax, values.get(), console, interruption, vectors);
        if (!command.computesOnlyInSession()) {
            invocation.awaitKernels();
        }
        try {
            Outcome outcome = command.run(invocation);
            invocation.closeProgress();

            print(outcome, invocation);
            return outcome.exit;
        } finally {
            invocation.closeProgress();
            if (invocation.piped != null) {
                invocation.piped.delete();
            }
        }
    }

    private void print(Outcome outcome, Invocation invocation) throws IOException {
        if (invocation.has(Option.JSON)) {
            console.out().println(Json.of(outcome.put("warnings", invocation.warnings).fields));
        } else if (invocation.piped == null) {
            // In one piece, so that a reader that wants only the first line does not make the later ones fail.
            StringBuilder summary = new StringBuilder();
            for (String line : outcome.lines) {
                summary.append(Text.printable(line)).append(System.lineSeparator());
            }
            console.out().print(summary);
        } else {
            invocation.piped.copyTo(console.out());
            if (outcome.exit != Exit.DONE) {
                Object message = outcome.fields.getOrDefault("message", "");
                console.err().println("cpf: " + outcome.status + ". " + Text.printable(message.toString()));
            }
        }
    }
}
