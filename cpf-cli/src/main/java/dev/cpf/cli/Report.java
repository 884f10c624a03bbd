package dev.cpf.cli;

import dev.cpf.api.run.RunListener;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.MatrixInput;
import dev.cpf.cli.frame.Option;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.io.MatrixFile;
import dev.cpf.lab.page.Convergence;
import dev.cpf.lab.page.ResultPage;
import dev.cpf.solvers.config.Resolved;
import java.nio.file.Path;
import java.util.Optional;

/** {@code --report}. Without the option, nothing is recorded and no page class is loaded. */
final class Report {
    static final Option OPTION =
            Option.value("--report", "PAGE.html", "Write one page with heat maps, convergence and configuration.");

    private final Invocation invocation;
    private final Optional<Path> file;
    private final RunListener listener;

    /** Refuses a path that cannot be written. */
    Report(Invocation invocation) {
        this.invocation = invocation;
        file = invocation.output(OPTION);
        listener = file.isPresent() ? new Convergence() : RunListener.NONE;
    }

    boolean isWanted() {
        return file.isPresent();
    }

    RunListener listener() {
        return listener;
    }

    void write(ResultPage page, MatrixFile input, Resolved<?> resolved, Outcome outcome) {
        String name = invocation.required(MatrixInput.FILE);
        page.name(
                        name.equals("-")
                                ? "standard input"
                                : String.valueOf(Path.of(name).getFileName()))
                .labels(input.labels())
                .warnings(input.warnings())
                .configuration(resolved.values())
                .convergence((Convergence) listener)
                .write(file.orElseThrow());
        outcome.put("report", file.get().toString()).line("Wrote the report to " + file.get());
    }
}
