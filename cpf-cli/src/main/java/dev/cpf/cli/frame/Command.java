package dev.cpf.cli.frame;

import java.io.IOException;

/** One subcommand. It throws {@link InvalidInputException} for bad input, and leaves all printing to the frame. */
public interface Command {
    Syntax syntax();

    Outcome run(Invocation invocation) throws IOException;
}
