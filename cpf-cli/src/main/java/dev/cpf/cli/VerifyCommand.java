package dev.cpf.cli;

import dev.cpf.api.InvalidInputException;
import dev.cpf.cli.frame.Command;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.MatrixInput;
import dev.cpf.cli.frame.Option;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.cli.frame.SolverOptions;
import dev.cpf.cli.frame.Syntax;
import dev.cpf.io.MatrixFile;
import dev.cpf.io.MatrixFiles;
import dev.cpf.io.ReadOptions;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** {@code cpf verify}: tells a factor from a certificate by its contents, and has it checked. */
final class VerifyCommand implements Command {
    static final Option TOLERANCE = Option.value(
            "--tolerance", "T", "For a factor: bound on the relative and the scaled error (default 1e-12).");

    private static final Option PROOF = Option.positional("PROOF", "A factor B, or a certificate from 'cpf certify'.");
    private static final int HEAD_BYTES = 256;

    @Override
    public Syntax syntax() {
        return Syntax.of("Check a factor against its matrix, or a certificate in exact arithmetic.")
                .add(MatrixInput.FILE, PROOF, FactorCommand.FROM_FACTOR, TOLERANCE, SolverOptions.THREADS)
                .add(MatrixInput.OPTIONS)
                .notes("Examples:", "  cpf verify A.csv B.csv", "  cpf verify A.csv certificate.json");
    }

    @Override
    public Outcome run(Invocation invocation) throws IOException {
        ReadOptions anyShape = ReadOptions.builder().rectangular(true).build();
        if (invocation.sentMatrix(PROOF).isPresent()) {
            return FactorCheck.run(invocation, MatrixInput.read(invocation, PROOF, anyShape));
        }
        boolean isPiped = invocation.required(PROOF).equals("-");
        if (isPiped && invocation.required(MatrixInput.FILE).equals("-")) {
            throw new InvalidInputException("only one of FILE and PROOF can be standard input");
        }
        Path path = invocation.path(PROOF).orElseThrow();
        Optional<InputStream> stream = invocation.stream(PROOF);
        if (stream.isEmpty() && Files.isDirectory(path)) {
            throw new InvalidInputException(path + " is a folder; verify its files one at a time");
        }
        // A pipe can be read only once, so the look at its head must not use it up.
        try (InputStream proof = new BufferedInputStream(stream.isPresent() ? stream.get() : open(path))) {
            if (isCertificate(proof)) {
                if (invocation.has(FactorCommand.FROM_FACTOR) || invocation.has(TOLERANCE)) {
                    throw new InvalidInputException(
                            "--from-factor and --tolerance apply to a factor, but PROOF is a certificate");
                }
                return CertificateCheck.run(invocation, proof);
            }
            MatrixFile factor = stream.isEmpty() && Files.isRegularFile(path)
                    ? MatrixFiles.read(path, anyShape)
                    : MatrixFiles.read(proof, isPiped ? "standard input" : path.toString(), anyShape);
            factor.warnings().forEach(invocation::warn);
            return FactorCheck.run(invocation, factor);
        }
    }

    /** The streams of {@link Files} seek when asked what is available, which a pipe refuses. */
    private static InputStream open(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new InvalidInputException(path + ": no such file");
        }
        return new FileInputStream(path.toFile());
    }

    /** A JSON object. A matrix in braces goes on with another brace or a number. */
    private static boolean isCertificate(InputStream proof) throws IOException {
        proof.mark(HEAD_BYTES);
        String head = new String(proof.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8).replaceAll("[\\s\\x{FEFF}]", "");
        proof.reset();
        return head.startsWith("{\"") || head.startsWith("{}") || head.equals("{");
    }
}
