package dev.cpf.proof;

import java.util.Locale;

/** What a {@link Prover} established. */
public enum Verdict {
    /** A checked certificate shows that the matrix is completely positive. */
    PROVED_CP,
    /** A checked certificate shows that it is not. */
    NOT_CP,
    /** A nonnegative factor matches the matrix in floating point, but could not be made exact. This is no proof. */
    NUMERICALLY_CP,
    /** Neither a factor nor a witness was found. */
    UNDECIDED;

    /** The name used in results: {@code proved-cp}, {@code not-cp}, {@code numerically-cp} or {@code undecided}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
