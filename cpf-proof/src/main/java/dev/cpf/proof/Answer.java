package dev.cpf.proof;

import dev.cpf.proof.certificate.Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The result of a {@link Prover}. */
public final class Answer {
    private final Verdict verdict;
    private final @Nullable Certificate certificate;
    private final String message;
    private final List<String> warnings;
    private final Duration elapsed;

    Answer(
            Verdict verdict,
            @Nullable Certificate certificate,
            String message,
            List<String> warnings,
            Duration elapsed) {
        this.verdict = verdict;
        this.certificate = certificate;
        this.message = message;
        this.warnings = List.copyOf(warnings);
        this.elapsed = elapsed;
    }

    public Verdict verdict() {
        return verdict;
    }

    /** The certificate that the checker accepted. There is one exactly if the verdict is proved. */
    public Optional<Certificate> certificate() {
        return Optional.ofNullable(certificate);
    }

    /** A sentence on why the verdict holds, or on why there is no proof. It counts rows from 1. */
    public String message() {
        return message;
    }

    /** Says so if the verdict hangs on a difference no larger than the rounding of the input. */
    public List<String> warnings() {
        return warnings;
    }

    /** A copy with one more warning, ahead of its own. */
    public Answer withWarning(String warning) {
        List<String> all = new ArrayList<>(warnings);
        all.add(0, warning);
        return new Answer(verdict, certificate, message, all, elapsed);
    }

    /** The time for the search and the check. */
    public Duration elapsed() {
        return elapsed;
    }

    @Override
    public String toString() {
        return verdict.label() + ": " + message;
    }
}
