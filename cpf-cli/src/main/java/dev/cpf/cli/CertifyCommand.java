package dev.cpf.cli;

import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.cli.frame.Command;
import dev.cpf.cli.frame.Exit;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.MatrixInput;
import dev.cpf.cli.frame.Option;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.cli.frame.Session;
import dev.cpf.cli.frame.SolverOptions;
import dev.cpf.cli.frame.Syntax;
import dev.cpf.cli.frame.Text;
import dev.cpf.io.MatrixFile;
import dev.cpf.io.OutputFiles;
import dev.cpf.proof.Answer;
import dev.cpf.proof.Prover;
import dev.cpf.proof.Verdict;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.CertificateJson;
import dev.cpf.solvers.Certifying;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** {@code cpf certify}. */
final class CertifyCommand implements Command {
    /** Up to this order the entries are made exact in milliseconds, and a plain defect is found whatever the limit. */
    private static final int ALWAYS_READ_ORDER = 100;

    private static final Option OUTPUT =
            Option.output("CERTIFICATE.json", "Write the certificate, if there is a proof.");

    @Override
    public Syntax syntax() {
        return Syntax.of("Prove that a matrix is, or is not, completely positive.")
                .add(MatrixInput.FILE, OUTPUT)
                .add(SolverOptions.ALL)
                .add(MatrixInput.OPTIONS)
                .notes(
                        "A proof is about the numbers exactly as written: 0.333 is 333/1000, and a binary",
                        "file means its doubles. The solver only supplies numerical factors.",
                        "",
                        "Examples:",
                        "  cpf certify A.csv -o certificate.json",
                        "  cpf verify A.csv certificate.json");
    }

    @Override
    public Outcome run(Invocation invocation) throws IOException {
        try (Session<Factorizer> session = Session.open(invocation, Certifying.job())) {
            Optional<Path> output = invocation.output(OUTPUT);
            MatrixFile matrix = ExactInput.readFile(invocation);
            RunOptions options = session.start();
            long started = System.nanoTime();
            Supplier<Duration> elapsed = () -> Duration.ofNanos(System.nanoTime() - started);
            ExactInput input;
            try {
                input = ExactInput.of(invocation, matrix, () -> {
                    if (matrix.matrix().rows() > ALWAYS_READ_ORDER
                            && (options.cancellation().getAsBoolean()
                                    || elapsed.get().compareTo(options.timeLimit()) > 0)) {
                        throw new CancellationException();
                    }
                });
            } catch (CancellationException stopped) {
                return session.finish(unread(matrix, elapsed.get()));
            }
            Duration left = Collections.max(List.of(options.timeLimit().minus(elapsed.get()), Duration.ofMillis(1)));
            Answer answer = new Prover(session.resolved().solver())
                    .prove(input.matrix(), input.possibleRounding(), options.withTimeLimit(left));
            Duration total = elapsed.get();

            input.toShow(answer.warnings(), answer.verdict() == Verdict.PROVED_CP)
                    .forEach(invocation::warn);
            Outcome outcome = input.describe(headline(answer.verdict()));
            Optional<Certificate> certificate = answer.certificate();
            Optional<Path> written = certificate.isPresent() ? output : Optional.empty();
            if (certificate.isPresent()) {
                if (written.isPresent()) {
                    Rescue.write(
                            written.get(),
                            file -> OutputFiles.writeText(file, CertificateJson.write(certificate.get())));
                }
                outcome.line("certificate", certificate.get().kind() + ", checked in exact arithmetic");
                if (invocation.caller().isPresent()) {
                    outcome.attach("certificate", CertificateJson.write(certificate.get()));
                } else {
                    outcome.line("written to", written.map(Path::toString).orElse("nowhere; name a file with -o"));
                }
            } else if (output.isPresent()) {
                outcome.line("certificate", "none, so " + output.get() + " was not written");
            }
            return session.finish(outcome.put("kind", certificate.map(Certificate::kind))
                    .put("output", written.map(Path::toString))
                    .put("seconds", total.toNanos() / 1e9)
                    .put("message", answer.message())
                    .line("time", Text.seconds(total))
                    .line(answer.message()));
        }
    }

    private static Outcome unread(MatrixFile matrix, Duration elapsed) {
        String message = "The time ran out, or the run was cancelled, while the entries were being made exact.";
        return headline(Verdict.UNDECIDED)
                .put("order", matrix.matrix().rows())
                .put("symmetrized", false)
                .put("kind", Optional.empty())
                .put("output", Optional.empty())
                .put("seconds", elapsed.toNanos() / 1e9)
                .put("message", message)
                .line("time", Text.seconds(elapsed))
                .line(message);
    }

    private static Outcome headline(Verdict verdict) {
        String status = verdict.label();
        return switch (verdict) {
            case PROVED_CP -> Outcome.of(status, Exit.DONE).line(status + ": the matrix is completely positive");
            case NOT_CP -> Outcome.of(status, Exit.REFUTED).line(status + ": the matrix is not completely positive");
            case NUMERICALLY_CP -> Outcome.of(status, Exit.NO_ANSWER).line(status + ": factored, but not proved");
            case UNDECIDED -> Outcome.of(status, Exit.NO_ANSWER).line(status + ": no proof either way");
        };
    }
}
