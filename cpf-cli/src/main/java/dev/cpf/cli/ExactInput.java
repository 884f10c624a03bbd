package dev.cpf.cli;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.MatrixInput;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.io.ExactEntries;
import dev.cpf.io.MatrixFile;
import dev.cpf.proof.Prover;
import dev.cpf.proof.certificate.ExactMatrix;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;

/** The matrix that a proof is about: the file's numbers exactly as written, and how far saving may have moved them. */
record ExactInput(ExactMatrix matrix, Rounding rounding, boolean isSymmetrized) {
    /** A fraction and its numerator, with a denominator that it shares. */
    private static final int BYTES_PER_FRACTION = 96;

    /** The references and doubles that the prover keeps for every entry, and the file's own. */
    private static final int BYTES_PER_ENTRY = 24;

    /** Decimals and doubles have few denominators, so this many serve nearly all entries. */
    private static final int SHARED_DENOMINATORS = 4096;

    static MatrixFile readFile(Invocation invocation) {
        return MatrixInput.read(
                invocation,
                MatrixInput.FILE,
                MatrixInput.options(invocation).exact(true).build());
    }

    static ExactInput read(Invocation invocation) {
        return of(invocation, readFile(invocation), () -> {});
    }

    /** A large matrix takes seconds to turn into fractions, so {@code checkpoint} is called for every row. */
    static ExactInput of(Invocation invocation, MatrixFile file, Runnable checkpoint) {
        ExactMatrix written = fractions(file, checkpoint);
        if (written.isSymmetric()) {
            return new ExactInput(written, file.rounding(), MatrixInput.isSymmetrized(invocation));
        }
        ExactMatrix symmetric = Prover.symmetrize(written, file.rounding(), checkpoint);
        invocation.warn("A is asymmetric by rounding, so the verdict is about the exact (A + A') / 2");
        return new ExactInput(symmetric, file.rounding(), true);
    }

    private static ExactMatrix fractions(MatrixFile file, Runnable checkpoint) {
        ExactEntries entries = file.exactEntries();
        Map<BigInteger, BigInteger> denominators = new HashMap<>();
        List<BigFraction[]> rows = new ArrayList<>();
        return ExactMatrix.of(entries.rows(), (i, j) -> {
            if (j == 0) {
                if (i == 0) {
                    requireMemory(file.matrix());
                }
                checkpoint.run();
                rows.add(new BigFraction[entries.rows()]);
            }
            BigInteger numerator = entries.numerator(i, j);
            BigInteger denominator = numerator.signum() == 0 ? BigInteger.ONE : entries.denominator(i, j);
            BigFraction mirror = j < i ? rows.get(j)[i] : BigFraction.ZERO;
            // A new fraction costs a greatest common divisor, though it is in lowest terms.
            if (mirror.getNumerator().equals(numerator)
                    && mirror.getDenominator().equals(denominator)) {
                rows.get(i)[j] = mirror;
            } else {
                if (denominators.size() < SHARED_DENOMINATORS) {
                    denominators.putIfAbsent(denominator, denominator);
                }
                rows.get(i)[j] = new BigFraction(numerator, denominators.getOrDefault(denominator, denominator));
            }
            return rows.get(i)[j];
        });
    }

    /** A heap that fills with small objects does not fail: the collector runs for minutes. */
    private static void requireMemory(Matrix a) {
        long fractions = 0;
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j <= i; j++) {
                // An asymmetric pair has two fractions and their mean.
                fractions += a.get(i, j) != a.get(j, i) ? 3 : a.get(i, j) != 0 ? 1 : 0;
            }
        }
        long needed = fractions * BYTES_PER_FRACTION + (long) a.rows() * a.rows() * BYTES_PER_ENTRY;
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > 0.8 * heap) {
            throw new InvalidInputException("out of memory: exact arithmetic at order " + a.rows() + " needs at least "
                    + (needed >> 20) + " MB, and the heap is " + (heap >> 20)
                    + " MB. Allow more, as in CPF_JAVA_OPTS=-Xmx" + ((needed >> 28) + 1) + "g");
        }
    }

    /** Numbers of a few digits count as exact, but may still have been rounded. */
    Rounding possibleRounding() {
        return rounding.isNone() ? Prover.roundingShown(matrix) : rounding;
    }

    /** Such numbers cast doubt on a refutation, and are no reason to question a proof about them. */
    List<String> toShow(List<String> warnings, boolean isProvedCp) {
        return isProvedCp && rounding.isNone() && possibleRounding().absolute() > 0 ? List.of() : warnings;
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
