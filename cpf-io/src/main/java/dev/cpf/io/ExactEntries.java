package dev.cpf.io;

import dev.cpf.io.internal.common.Contents;
import java.math.BigInteger;

/** Entries as fractions in lowest terms: the decimals or fractions written in a text, or the doubles of a binary file. */
public final class ExactEntries {
    private final Contents contents;

    ExactEntries(Contents contents) {
        this.contents = contents;
    }

    public int rows() {
        return contents.matrix().rows();
    }

    public int columns() {
        return contents.matrix().columns();
    }

    public BigInteger numerator(int row, int column) {
        return contents.exact(row, column).numerator();
    }

    /** Always positive. */
    public BigInteger denominator(int row, int column) {
        return contents.exact(row, column).denominator();
    }
}
