package dev.cpf.io.internal.common;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The read options as the readers see them. Null means "detect it". */
public record Request(
        boolean symmetric,
        boolean exact,
        boolean emptyAsZero,
        boolean mirror,
        @Nullable String variable,
        @Nullable Character separator,
        @Nullable Character decimalMark,
        @Nullable Boolean header,
        @Nullable Boolean rowLabels,
        @Nullable Charset encoding,
        int skipLines) {}
