package dev.cpf.core.internal.direct;

import java.util.List;

/** A factor of the scaled A, its relative error, and the prices there by the slots of the graph, if they are known. */
final class Trial {
    /** No error below this can be told from rounding. */
    static final double ROUNDING = 3e-16;

    final List<Column> columns;
    final double error;
    final double[] prices;

    Trial(List<Column> columns, double error, double[] prices) {
        this.columns = columns;
        this.error = error;
        this.prices = prices;
    }

    int width() {
        return columns.size();
    }

    Trial orBetter(Trial other) {
        return other.error < error ? other : this;
    }
}
