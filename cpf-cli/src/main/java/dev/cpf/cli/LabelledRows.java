package dev.cpf.cli;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.io.MatrixFile;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** Puts the rows of a factor in the order of the items that another file names. */
final class LabelledRows {
    private LabelledRows() {}

    /** The factor as it is, unless both files have labels. A wrong number of rows is left to the solver to refuse. */
    static Matrix inOrder(MatrixFile factor, String name, List<String> wanted, Invocation invocation) {
        List<String> labels = factor.labels();
        Matrix rows = factor.matrix();
        if (labels.isEmpty() || labels.size() != wanted.size() || labels.equals(wanted)) {
            return rows;
        }
        if (Collections.disjoint(new HashSet<>(labels), wanted)) {
            invocation.warn(name + " shares no label with the similarities, so its rows are taken in their order");
            return rows;
        }
        Map<String, Integer> places = new HashMap<>();
        for (int i = 0; i < labels.size(); i++) {
            if (places.put(labels.get(i), i) != null) {
                throw new InvalidInputException(
                        name + " has two rows labelled '" + labels.get(i) + "', so they cannot be matched");
            }
        }
        DenseMatrix ordered = DenseMatrix.zeros(rows.rows(), rows.columns());
        for (int i = 0; i < wanted.size(); i++) {
            Integer place = places.remove(wanted.get(i));
            if (place == null) {
                throw new InvalidInputException(name + " has no row for '" + wanted.get(i) + "'");
            }
            rows.copyRow(place, 0, rows.columns(), ordered.data(), i * rows.columns());
        }
        return ordered;
    }
}
