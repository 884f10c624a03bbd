package dev.cpf.api.factor;

import java.util.Locale;

/** What a factorization established. */
public enum FactorStatus {
    /** Both errors of the factor are within the tolerance. This is a measurement, not a proof. */
    FACTORED,
    /** The search ended without such a factor. The matrix may still be completely positive. */
    NOT_FOUND,
    /** The matrix is not completely positive, by more than the tolerance. */
    NOT_CP;

    /** The name used in results: {@code factored}, {@code not-found} or {@code not-cp}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
