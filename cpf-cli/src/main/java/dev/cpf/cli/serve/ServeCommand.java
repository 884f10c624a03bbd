package dev.cpf.cli.serve;

import dev.cpf.cli.frame.Command;
import dev.cpf.cli.frame.Commands;
import dev.cpf.cli.frame.Exit;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.Option;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.cli.frame.Service;
import dev.cpf.cli.frame.Syntax;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** {@code cpf serve}. */
public final class ServeCommand implements Command {
    private static final Option WITH_PARENT = Option.flag(
            "--exit-with-parent", "Also exit when the parent process does, since its forks may keep the input open.");

    /** Far longer than a client that is still writing would pause, even on a busy machine. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(10);

    private final Commands commands;

    public ServeCommand(Commands commands) {
        this.commands = commands;
    }

    @Override
    public Syntax syntax() {
        return Syntax.of("Run commands for a program, such as the Python and R packages, in one warm process.")
                .add(WITH_PARENT)
                .notes(
                        "Requests come on standard input, and answers go to standard output; see docs/serve.md.",
                        "It opens no port, and exits when its input ends.");
    }

    @Override
    public boolean computesOnlyInSession() {
        return true;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public Outcome run(Invocation invocation) {
        PrintStream out = invocation.standardOutput();
        if (out == System.out) {
            // What a plug-in prints must not fall among the answers.
            System.setOut(System.err);
        }
        Optional<ProcessHandle> parent = ProcessHandle.current().parent();
        BooleanSupplier isOrphan = () ->
                invocation.has(WITH_PARENT) && !ProcessHandle.current().parent().equals(parent);
        Server server = new Server(new Service(commands), invocation.standardInput(), out, LONGEST_PAUSE);
        return server.serve(isOrphan) ? Outcome.of("completed", Exit.DONE) : Outcome.of("error", Exit.BAD_INPUT);
    }
}
