package dev.cpf.api.approximate;

import dev.cpf.api.DenseMatrix;
import java.time.Duration;
import java.util.List;

/**
 * New items, placed against a fitted B.
 *
 * @param factor the m by K matrix {@code X >= 0} that brings X B' nearest to the known similarities
 * @param relativeError |ROWS - X B'| / |ROWS| over the known entries of the rows that were placed
 * @param unknownEntries how many similarities were unknown
 * @param underdeterminedRows the rows, from 0, with fewer known entries than B has columns
 * @param unplacedRows how many rows the time limit or a cancellation left at zero
 * @param elapsed the time from the matrices in memory to the result
 * @param warnings what a user should know about the input or the result
 */
public record Placement(
        DenseMatrix factor,
        double relativeError,
        long unknownEntries,
        List<Integer> underdeterminedRows,
        int unplacedRows,
        Duration elapsed,
        List<String> warnings) {
    public Placement {
        underdeterminedRows = List.copyOf(underdeterminedRows);
        warnings = List.copyOf(warnings);
    }

    /** The new items' clusters, numbered as B's columns. */
    public Clusters clusters() {
        return Clusters.of(factor);
    }
}
