package dev.cpf.cli;

import dev.cpf.api.Rounding;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.MatrixInput;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.io.ExactEntries;
import dev.cpf.io.MatrixFile;
import dev.cpf.proof.Prover;
import dev.cpf.proof.certificate.ExactMatrix;
import java.math.BigInteger;
import org.hipparchus.fraction.BigFraction;

/** The matrix that a proof is about: the file's numbers exactly as written, and how far saving may have moved them. */
record ExactInput(ExactMatrix matrix, Rounding rounding, boolean isSymmetrized) {
    static ExactInput read(Invocation invocation) {
        MatrixFile file = MatrixInput.read(
                invocation,
                MatrixInput.FILE,
                MatrixInput.options(invocation).exact(true).build());
        ExactEntries entries = file.exactEntries();
        ExactMatrix written = ExactMatrix.of(entries.rows(), (i, j) -> {
            BigInteger numerator = entries.numerator(i, j);
            return numerator.signum() == 0 ? BigFraction.ZERO : new BigFraction(numerator, entries.denominator(i, j));
        });
        if (written.isSymmetric()) {
            return new ExactInput(written, file.rounding(), MatrixInput.isSymmetrized(invocation));
        }
        ExactMatrix symmetric = Prover.symmetrize(written, file.rounding());
        invocation.warn("A is asymmetric by rounding, so the verdict is about the exact (A + A') / 2");
        return new ExactInput(symmetric, file.rounding(), true);
    }

    /** Adds what was read to a result. */
    Outcome describe(Outcome outcome) {
        return outcome.put("order", matrix.order())
                .put("symmetrized", isSymmetrized)
                .line(
                        "matrix",
                        "order " + matrix.order() + ", " + (isSymmetrized ? "made symmetric from " : "")
                                + "the numbers exactly as written");
    }
}
