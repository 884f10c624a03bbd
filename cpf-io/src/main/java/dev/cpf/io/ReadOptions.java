package dev.cpf.io;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Symmetrization;
import dev.cpf.io.internal.common.Request;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What a file is expected to hold, and answers to what it may leave open. Whatever is not set is detected. */
public final class ReadOptions {
    /** A square symmetric matrix, with everything else detected. */
    public static final ReadOptions DEFAULT = builder().build();

    private final Request request;

    private ReadOptions(Request request) {
        this.request = request;
    }

    public static Builder builder() {
        return new Builder();
    }

    Request request() {
        return request;
    }

    /** Collects read options. */
    public static final class Builder {
        private boolean rectangular;
        private boolean exact;
        private boolean emptyAsZero;
        private boolean mirror;
        private boolean unknownEntries;
        private boolean absentUnknown;
        private @Nullable Symmetrization symmetrization;
        private @Nullable String variable;
        private @Nullable Character separator;
        private @Nullable Character decimalMark;
        private @Nullable Boolean header;
        private @Nullable Boolean rowLabels;
        private @Nullable Charset encoding;
        private int skipLines;

        private Builder() {}

        /**
         * Accepts any shape, as for a root or a factor. Otherwise the matrix must be square, and one triangle stands for
         * both. The reader leaves it to the solver to judge how symmetric the entries are.
         */
        public Builder rectangular(boolean rectangular) {
            this.rectangular = rectangular;
            return this;
        }

        /** Keeps the entries as fractions too, for {@link MatrixFile#exactEntries}. */
        public Builder exact(boolean exact) {
            this.exact = exact;
            return this;
        }

        /** Reads an empty cell as 0. */
        public Builder emptyAsZero(boolean emptyAsZero) {
            this.emptyAsZero = emptyAsZero;
            return this;
        }

        /** Fills a triangle of zeros from the other one, unless the matrix is {@link #rectangular}. */
        public Builder mirror(boolean mirror) {
            this.mirror = mirror;
            return this;
        }

        /**
         * Reads NA, NaN, null and empty cells as {@link Double#NaN} instead of refusing them. One whole triangle of them
         * is still mirrored, and {@link #emptyAsZero} still makes the empty ones 0.
         */
        public Builder unknownEntries(boolean unknownEntries) {
            this.unknownEntries = unknownEntries;
            return this;
        }

        /** Makes the matrix symmetric. An edge list is then read as directed, from the first node to the second. */
        public Builder symmetrize(Symmetrization symmetrization) {
            this.symmetrization = symmetrization;
            return this;
        }

        /** Tells {@link #symmetrize} that what an edge list or a sparse file leaves out is unknown instead of 0. */
        public Builder absentUnknown(boolean absentUnknown) {
            this.absentUnknown = absentUnknown;
            return this;
        }

        /** The variable, array, key or sheet to read from a file with several: its name, or its place from 1. */
        public Builder variable(String variable) {
            this.variable = variable;
            return this;
        }

        /** The character between cells. A space stands for any run of blanks and tabs. */
        public Builder separator(char separator) {
            if (Character.isLetterOrDigit(separator) || "\"\r\n.+-".indexOf(separator) >= 0) {
                throw new InvalidInputException("'" + separator + "' cannot separate numbers");
            }
            this.separator = separator;
            return this;
        }

        /** A point or a comma. The other of the two may then group thousands. */
        public Builder decimalMark(char decimalMark) {
            if (decimalMark != '.' && decimalMark != ',') {
                throw new InvalidInputException("the decimal mark is '.' or ',', not '" + decimalMark + "'");
            }
            this.decimalMark = decimalMark;
            return this;
        }

        /** Whether the first row names the columns. */
        public Builder header(boolean header) {
            this.header = header;
            return this;
        }

        /** Whether the first column names the rows. */
        public Builder rowLabels(boolean rowLabels) {
            this.rowLabels = rowLabels;
            return this;
        }

        /** The encoding of a text file that has no byte-order mark. */
        public Builder encoding(Charset encoding) {
            this.encoding = encoding;
            return this;
        }

        /** Lines of a table, or rows of a sheet, to pass over at the start. */
        public Builder skipLines(int skipLines) {
            if (skipLines < 0) {
                throw new InvalidInputException("the lines to skip must be at least 0, not " + skipLines);
            }
            this.skipLines = skipLines;
            return this;
        }

        public ReadOptions build() {
            if (rectangular && symmetrization != null) {
                throw new InvalidInputException("--symmetrize applies to a square A, not to a root or other rows");
            }
            return new ReadOptions(new Request(
                    !rectangular,
                    exact,
                    emptyAsZero,
                    mirror,
                    unknownEntries,
                    absentUnknown,
                    symmetrization,
                    variable,
                    separator,
                    decimalMark,
                    header,
                    rowLabels,
                    encoding,
                    skipLines));
        }
    }
}
