package dev.cpf.cli.frame;

import dev.cpf.api.InvalidInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Turns whatever a command threw into one message and an exit code. */
final class Failures {
    private static final int MAX_CAUSES = 20;

    private Failures() {}

    static Outcome outcome(Throwable thrown) {
        Throwable cause = thrown;
        // Worker threads wrap what they throw.
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++) {
            if (cause instanceof InvalidInputException || cause instanceof LateFile.WriteFailure) {
                return error(Exit.BAD_INPUT, String.valueOf(cause.getMessage()));
            } else if (cause instanceof OutOfMemoryError) {
                return error(Exit.BAD_INPUT, memoryAdvice());
            } else if (cause instanceof IOException failure) {
                return error(Exit.BAD_INPUT, describe(failure));
            }
            cause = cause.getCause();
        }
        return error(
                Exit.FAULT,
                "internal error: " + thrown
                        + ". Please report it; CPF_JAVA_OPTS=-Dcpf.debug=true shows where it arose.");
    }

    private static Outcome error(Exit exit, String message) {
        return Outcome.of("error", exit).put("message", message);
    }

    private static String describe(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return failure.getMessage() + ": no such file or folder";
        }
        return failure instanceof AccessDeniedException
                ? failure.getMessage() + ": permission denied"
                : "reading or writing failed: " + failure.getMessage();
    }

    private static String memoryAdvice() {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return "out of memory with a heap of " + megabytes + " MB. Allow more, as in CPF_JAVA_OPTS=-Xmx"
                + Math.max(2, megabytes / 256) + "g, or ask for fewer threads or columns. If A is W W' for a W that you"
                + " have, 'cpf factor --from-factor' never forms A.";
    }
}
