package dev.cpf.io.internal.common;

import dev.cpf.api.Symmetrization;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The read options as the readers see them. Null means "detect it". */
public record Request(
        boolean symmetric,
        boolean exact,
        boolean emptyAsZero,
        boolean mirror,
        boolean unknownEntries,
        boolean absentUnknown,
        @Nullable Symmetrization symmetrization,
        @Nullable String variable,
        @Nullable Character separator,
        @Nullable Character decimalMark,
        @Nullable Boolean header,
        @Nullable Boolean rowLabels,
        @Nullable Charset encoding,
        int skipLines) {
    /** Whether a missing entry is read as NaN: it may stay unknown, or its mirror image may give it. */
    public boolean admitsMissing() {
        return unknownEntries || symmetrization != null;
    }
}
