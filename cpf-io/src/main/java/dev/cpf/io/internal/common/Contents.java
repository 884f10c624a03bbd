package dev.cpf.io.internal.common;

import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a reader found. {@code written} is null where the doubles themselves are the exact entries. */
public record Contents(
        Matrix matrix,
        List<String> labels,
        List<String> columnLabels,
        Rounding rounding,
        @Nullable Written written) {
    /** The exact entries of a file. */
    @FunctionalInterface
    public interface Written {
        Ratio at(int row, int column);
    }

    public Contents(Matrix matrix, List<String> labels, Rounding rounding, @Nullable Written written) {
        this(matrix, labels, List.of(), rounding, written);
    }

    public static Contents of(Matrix matrix, Rounding rounding) {
        return new Contents(matrix, List.of(), rounding, null);
    }

    public Contents withLabels(List<String> names) {
        return new Contents(matrix, List.copyOf(names), columnLabels, rounding, written);
    }

    public Contents with(Matrix entries, @Nullable Written exact) {
        return new Contents(entries, labels, rounding, exact);
    }

    public Ratio exact(int row, int column) {
        double value = matrix.get(row, column);
        return written == null || Double.isNaN(value) ? Ratio.of(value) : written.at(row, column);
    }
}
