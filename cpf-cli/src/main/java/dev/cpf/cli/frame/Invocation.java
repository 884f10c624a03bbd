package dev.cpf.cli.frame;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.io.MatrixFiles;
import dev.cpf.io.OutputFiles;
import java.io.InputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of a command: its arguments, and its means to warn, show progress and notice Ctrl-C. */
public final class Invocation {
    final Syntax syntax;
    final List<String> warnings = new ArrayList<>();

    @Nullable
    PipedMatrix piped;

    @Nullable
    Caller caller;

    private final Map<String, List<String>> values;
    private final Console console;
    private final Interruption interruption;
    private final VectorModule vectors;
    private final Map<Path, String> outputs = new HashMap<>();
    private @Nullable ProgressLine progress;

    Invocation(
            Syntax syntax,
            Map<String, List<String>> values,
            Console console,
            Interruption interruption,
            VectorModule vectors) {
        this.vectors = vectors;
        this.syntax = syntax;
        this.values = values;
        this.console = console;
        this.interruption = interruption;
    }

    public boolean has(Option option) {
        return values.containsKey(option.name);
    }

    /** Every value of a repeatable option. */
    public List<String> texts(Option option) {
        return values.getOrDefault(option.name, List.of());
    }

    public Optional<String> text(Option option) {
        return texts(option).isEmpty() ? Optional.empty() : Optional.of(required(option));
    }

    /** The value of an option that is known to be there. */
    public String required(Option option) {
        return texts(option).get(0);
    }

    public OptionalInt integer(Option option) {
        try {
            return has(option) ? OptionalInt.of(Integer.parseInt(required(option))) : OptionalInt.empty();
        } catch (NumberFormatException e) {
            throw new InvalidInputException(option.name + " must be a whole number, not '" + required(option) + "'", e);
        }
    }

    public OptionalDouble real(Option option) {
        try {
            return has(option)
                    ? OptionalDouble.of(new BigDecimal(required(option)).doubleValue())
                    : OptionalDouble.empty();
        } catch (NumberFormatException e) {
            throw new InvalidInputException(option.name + " must be a number, not '" + required(option) + "'", e);
        }
    }

    public Optional<Path> path(Option option) {
        return has(option) ? Optional.of(path(required(option))) : Optional.empty();
    }

    static Path path(String text) {
        if (text.isEmpty()) {
            throw new InvalidInputException("a file name is empty");
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new InvalidInputException("'" + text + "' is not a usable file name: " + e.getReason(), e);
        }
    }

    /** A file that the command will write. Ask before solving: it is refused if unwritable, or named twice. */
    public Optional<Path> output(Option option) {
        Optional<Path> output = path(option);
        if (output.isPresent()) {
            Path file = output.get();
            if (required(option).equals("-")) {
                throw new InvalidInputException(option.name + " needs the name of a file, not -");
            }
            OutputFiles.checkWritable(file);
            String other = outputs.put(file.toAbsolutePath().normalize(), option.name);
            if (other != null && !other.equals(option.name)) {
                throw new InvalidInputException(other + " and " + option.name + " both name " + file);
            }
            for (Option input : syntax.options) {
                if (input.isPositional() || input.name.equals("--config")) {
                    for (String name : texts(input)) {
                        OutputChecks.requireDifferent(file, path(name));
                    }
                }
            }
        }
        return output;
    }

    /** The same for a matrix, whose extension must name a format too. {@code -} is CSV on standard output. */
    public Optional<Path> matrixOutput(Option option) {
        if (text(option).equals(Optional.of("-"))) {
            if (has(Option.JSON) || piped != null) {
                throw new InvalidInputException(
                        option.name + " - needs standard output to itself; name a file instead");
            }
            piped = new PipedMatrix();
            return Optional.of(piped.file());
        }
        Optional<Path> output = output(option);
        if (output.isPresent()) {
            MatrixFiles.checkWritable(output.get());
        }
        return output;
    }

    public InputStream standardInput() {
        return console.in();
    }

    /** For {@code cpf serve} alone. Other commands leave their printing to the frame. */
    public PrintStream standardOutput() {
        return console.out();
    }

    /** The program that sent this command to {@code cpf serve}, if one did. */
    public Optional<Caller> caller() {
        return Optional.ofNullable(caller);
    }

    /** The matrix that the caller sent under the name that the argument gives. */
    public Optional<Matrix> sentMatrix(Option argument) {
        return caller == null ? Optional.empty() : caller.matrix(required(argument));
    }

    /** The row labels that the caller sent with that matrix, or none. */
    List<String> sentLabels(Option argument) {
        return caller == null ? List.of() : caller.labels(required(argument));
    }

    /** What the argument names in place of a file: standard input, or bytes that the caller sent. */
    public Optional<InputStream> stream(Option argument) {
        if (required(argument).equals("-")) {
            return Optional.of(console.in());
        }
        return caller == null ? Optional.empty() : caller.file(required(argument));
    }

    /** Tells the user on standard error, and among the warnings of a JSON result. */
    public void warn(String warning) {
        if (progress != null) {
            progress.erase();
        }
        warnings.add(warning);
        console.err().println("cpf: warning: " + Text.printable(warning));
    }

    /** Whether anyone sees progress. */
    public boolean isTerminal() {
        return console.isTerminal() || caller != null;
    }

    /** Shows this text, asked for a few times a second from another thread, until the line is closed. */
    public ProgressLine progress(Supplier<String> text) {
        closeProgress();
        ProgressLine line = new ProgressLine(console);
        line.start(text);
        if (caller != null) {
            caller.showProgress(text);
        }
        progress = line;
        return line;
    }

    void awaitKernels() {
        vectors.await(console.err());
    }

    void warnOfFallback() {
        Optional<String> fallback = vectors.laterFallback();
        if (fallback.isPresent()) {
            warn(fallback.get());
        }
    }

    void closeProgress() {
        if (progress != null) {
            progress.close();
        }
    }

    /** Turns true on Ctrl-C. From this call on, the process waits for the command to finish instead of dying. */
    public BooleanSupplier cancellation() {
        interruption.watch();
        return interruption;
    }
}
