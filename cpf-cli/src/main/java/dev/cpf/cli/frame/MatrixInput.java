package dev.cpf.cli.frame;

import dev.cpf.io.MatrixFile;
import dev.cpf.io.MatrixFiles;
import dev.cpf.io.ReadOptions;
import java.util.List;

/** Reads the matrix that an argument names, from a file or standard input, and passes its warnings on. */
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
        String name = invocation.required(argument);
        return warned(
                invocation,
                name.equals("-")
                        ? MatrixFiles.read(invocation.standardInput(), STANDARD_INPUT, options)
                        : MatrixFiles.read(Invocation.path(name), options));
    }

    public static MatrixFile readEdges(Invocation invocation, Option argument, ReadOptions options) {
        String name = invocation.required(argument);
        return warned(
                invocation,
                name.equals("-")
                        ? MatrixFiles.readEdges(invocation.standardInput(), STANDARD_INPUT, options)
                        : MatrixFiles.readEdges(Invocation.path(name), options));
    }

    private static MatrixFile warned(Invocation invocation, MatrixFile file) {
        for (String warning : file.warnings()) {
            invocation.warn(warning);
        }
        return file;
    }
}
