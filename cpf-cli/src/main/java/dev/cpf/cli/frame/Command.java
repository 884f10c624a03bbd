package dev.cpf.cli.frame;

import java.io.IOException;

/**
 * One subcommand. It throws {@link dev.cpf.api.InvalidInputException} for bad input, and leaves all printing to the
 * frame.
 */
public interface Command {
    Syntax syntax();

    /**
     * True lets the command read its input while the kernels load. It must then not compute before {@link
     * Session#start}.
     */
    default boolean computesOnlyInSession() {
        return false;
    }

    Outcome run(Invocation invocation) throws IOException;
}
