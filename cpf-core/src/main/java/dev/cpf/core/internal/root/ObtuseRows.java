package dev.cpf.core.internal.root;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.measure.RootTarget;
import java.util.Optional;

/** Looks for a negative entry of W W' without forming it. It sees every entry of a small matrix, and likely ones of a large one. */
final class ObtuseRows {
    private static final double EXHAUSTIVE_WORK = 2e7;
    private static final int HOPS = 3;

    private ObtuseRows() {}

    /** An entry of W W', scaled to a unit diagonal. */
    record Entry(int row, int column, double cosine) {
        @Override
        public String toString() {
            return "the entry of W W' at row " + (row + 1) + ", column " + (column + 1) + " is negative";
        }
    }

    /** Finds the most negative entry, if it alone keeps every factor outside the tolerance. */
    static Optional<Entry> find(RootTarget target, double tolerance) {
        int n = target.order();
        boolean isExhaustive = (double) n * n * target.root().columns() <= EXHAUSTIVE_WORK;
        int row = 0;
        Entry worst = null;
        for (int round = 1; round <= (isExhaustive ? n : HOPS); round++) {
            int farthest = 0;
            double lowest = Double.POSITIVE_INFINITY;
            double[] direction = unitRow(target, row);
            for (int other = 0; other < n; other++) {
                double cosine = cosine(target, direction, other);
                if (cosine < lowest && target.length(other) > 0) {
                    lowest = cosine;
                    farthest = other;
                }
            }
            // The scaled matrix has a norm of at most n.
            if (lowest < (worst == null ? -Math.max(1e-14, tolerance * n) : worst.cosine)) {
                worst = new Entry(Math.min(row, farthest), Math.max(row, farthest), lowest);
            }
            row = isExhaustive ? round : farthest;
        }
        return Optional.ofNullable(worst);
    }

    private static double[] unitRow(RootTarget target, int row) {
        DenseMatrix unit = Rows.range(target.root(), row, row + 1);
        Rows.scale(unit, 0, target.scale(row));
        return unit.data();
    }

    private static double cosine(RootTarget target, double[] direction, int row) {
        double[] data = target.root().data();
        double sum = 0;
        for (int k = 0; k < direction.length; k++) {
            sum += direction[k] * data[row * direction.length + k];
        }
        return sum * target.scale(row);
    }
}
