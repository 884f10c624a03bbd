package dev.cpf.cli.frame;

import dev.cpf.api.InvalidInputException;
import dev.cpf.solvers.config.Spelling;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs commands for a program, as {@link Frame} does for a person. Many may run at once. */
public final class Service {
    /** An outcome: what {@code --json} would print, the exit code, the lines for people, and the attachments. */
    public record Reply(Map<String, Object> fields, int exit, List<String> summary, Map<String, Object> attachments) {
        private Reply(Outcome outcome) {
            this(outcome.fields, outcome.exit.code, outcome.linesWithoutHints(), outcome.attachments);
        }

        public static Reply of(Throwable failure) {
            Outcome outcome = Failures.outcome(failure);
            if (Boolean.getBoolean("cpf.debug")) {
                StringWriter trace = new StringWriter();
                failure.printStackTrace(new PrintWriter(trace));
                outcome.put("message", outcome.fields.get("message") + "\n" + trace);
            }
            return new Reply(outcome);
        }
    }

    private final Commands commands;
    private final VectorModule vectors = VectorModule.startLoading();

    public Service(Commands commands) {
        this.commands = commands;
    }

    public List<String> names() {
        return commands.names().stream().filter(name -> !name.equals("serve")).toList();
    }

    public static String version() {
        return Frame.version();
    }

    /** Waits for the kernels, and returns the warnings about them. */
    public List<String> awaitKernels() {
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        vectors.await(new PrintStream(said, true, StandardCharsets.UTF_8));
        return said.toString(StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.replace("cpf: warning: ", ""))
                .toList();
    }

    /** Never throws: a failure is a reply with the status {@code error}. */
    public Reply run(String name, List<String> words, Caller caller, Interruption interruption) {
        List<String> warnings = List.of();
        Reply reply;
        try {
            if (!names().contains(name)) {
                throw new InvalidInputException("unknown command '" + name + "'. " + Spelling.advice(name, names()));
            }
            Command command = commands.create(name);
            Invocation invocation = invocation(name, command.syntax(), words, interruption);
            invocation.caller = caller;
            warnings = invocation.warnings;
            reply = new Reply(command.run(invocation));
        } catch (IOException | RuntimeException | Error thrown) {
            reply = Reply.of(thrown);
        }
        reply.fields().put("warnings", warnings);
        return reply;
    }

    private Invocation invocation(String name, Syntax syntax, List<String> words, Interruption interruption) {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        if (words.contains("-")) {
            throw new InvalidInputException("- is not available, since standard input and output carry the requests");
        }
        Optional<Map<String, List<String>>> values =
                PlainParser.parse(syntax, words).or(() -> FullParser.parse(name, syntax, words, nowhere));
        if (values.isEmpty()) {
            throw new InvalidInputException("for help, run 'cpf " + name + " --help' in a shell");
        }
        Console console = new Console(InputStream.nullInputStream(), nowhere, nowhere, false);
        return new Invocation(syntax, values.get(), console, interruption, vectors);
    }
}
