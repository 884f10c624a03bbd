package dev.cpf.cli.frame;

import dev.cpf.api.Matrix;
import dev.cpf.io.MatrixFile;
import dev.cpf.io.MatrixFiles;
import dev.cpf.io.ReadOptions;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads the matrix that an argument names, from a file, standard input or the caller, and passes its warnings on. */
public final class MatrixInput {
    public static final Option FILE = Option.positional("FILE", "The symmetric matrix A, or - for standard input.");

    /** The options that settle what a file leaves open. */
    public static final List<Option> OPTIONS = ReadFlags.ALL;

    private static final String STANDARD_INPUT = "standard input";

    private MatrixInput() {}

    /** What {@link #OPTIONS} ask for. A command adds what it needs, such as exact entries. */
    public static ReadOptions.Builder options(Invocation invocation) {
        return ReadFlags.toOptions(invocation);
    }

    /** Whether A is made symmetric on request, so that a result is not about the numbers as written. */
    public static boolean isSymmetrized(Invocation invocation) {
        return invocation.has(ReadFlags.SYMMETRIZE);
    }

    public static MatrixFile read(Invocation invocation, Option argument, ReadOptions options) {
        MatrixFile file = warned(invocation, read(invocation, argument, options, false));
        List<String> labels = invocation.sentLabels(argument);
        return labels.isEmpty() ? file : file.withLabels(labels);
    }

    public static MatrixFile readEdges(Invocation invocation, Option argument, ReadOptions options) {
        return warned(invocation, read(invocation, argument, options, true));
    }

    private static MatrixFile read(Invocation invocation, Option argument, ReadOptions options, boolean isEdges) {
        String name = invocation.required(argument);
        Optional<Matrix> sent = invocation.sentMatrix(argument);
        if (sent.isPresent()) {
            return MatrixFiles.adopt(sent.get(), name, options);
        }
        Optional<InputStream> stream = invocation.stream(argument);
        if (stream.isPresent()) {
            String shown = name.equals("-") ? STANDARD_INPUT : name;
            return isEdges
                    ? MatrixFiles.readEdges(stream.get(), shown, options)
                    : MatrixFiles.read(stream.get(), shown, options);
        }
        Path file = Invocation.path(name);
        return isEdges ? MatrixFiles.readEdges(file, options) : MatrixFiles.read(file, options);
    }

    private static MatrixFile warned(Invocation invocation, MatrixFile file) {
        for (String warning : file.warnings()) {
            invocation.warn(warning);
        }
        return file;
    }
}
