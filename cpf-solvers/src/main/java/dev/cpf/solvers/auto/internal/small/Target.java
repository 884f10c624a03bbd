package dev.cpf.solvers.auto.internal.small;

import dev.cpf.api.DenseMatrix;
import dev.cpf.solvers.auto.internal.structure.ZeroPattern;
import java.util.random.RandomGenerator;

/** The matrix to be factored, scaled to a unit diagonal. Factors of it are held as arrays of columns. */
final class Target {
    /** The most positive entries on and below the diagonal for which systems in them are factored. */
    static final int MAX_EQUATIONS = 600;

    final int order;
    final double[][] entries;
    final ZeroPattern pattern;
    final RangePenalty penalty;
    /** The Frobenius norm of the entries. */
    final double norm;

    private final double[] lengths;

    Target(DenseMatrix a) {
        order = a.rows();
        pattern = ZeroPattern.of(a);
        lengths = new double[order];
        entries = new double[order][order];
        for (int i = 0; i < order; i++) {
            lengths[i] = Math.sqrt(a.get(i, i));
            for (int j = 0; j < i; j++) {
                entries[i][j] = a.get(i, j) / (lengths[i] * lengths[j]);
                entries[j][i] = entries[i][j];
            }
            entries[i][i] = 1;
        }
        penalty = new RangePenalty(entries);
        norm = Math.sqrt(Vectors.dot(entries, entries));
    }

    /** The number of positive entries on and below the diagonal. */
    int equations() {
        return order + (int) pattern.edges();
    }

    /** A column with entries below 1 on a random clique. */
    double[] randomColumn(RandomGenerator random) {
        double[] column = new double[order];
        for (int i = 0; i < order; i++) {
            column[i] = Math.max(0, random.nextDouble(-1, 1));
        }
        pattern.trimToClique(column);
        return column;
    }

    /** A copy of the columns with each support cut down to a clique. */
    double[][] withinCliques(double[][] columns) {
        double[][] trimmed = Vectors.copy(columns);
        for (double[] column : trimmed) {
            pattern.trimToClique(column);
        }
        return trimmed;
    }

    /** The scaled columns of a factor of A, without its negative entries. */
    double[][] columnsOf(DenseMatrix factor) {
        double[][] columns = new double[factor.columns()][order];
        for (int c = 0; c < columns.length; c++) {
            for (int i = 0; i < order; i++) {
                columns[c][i] = Math.max(0, factor.get(i, c) / lengths[i]);
            }
        }
        return columns;
    }

    /** Writes the entries less the product of the columns, and returns the relative size of that. */
    double residual(double[][] columns, double[][] residual) {
        for (int i = 0; i < order; i++) {
            double[] row = residual[i];
            System.arraycopy(entries[i], 0, row, 0, order);
            for (double[] column : columns) {
                if (column[i] != 0) {
                    Vectors.addScaled(row, -column[i], column);
                }
            }
        }
        return Math.sqrt(Vectors.dot(residual, residual)) / norm;
    }

    /** The larger of the relative errors with and without the scaling. */
    double error(double[][] columns) {
        double[][] residual = new double[order][order];
        double scaled = residual(columns, residual);
        double longest = 0;
        for (double length : lengths) {
            longest = Math.max(longest, length);
        }
        double missed = 0;
        double whole = 0;
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                double weight = lengths[i] / longest * (lengths[j] / longest);
                missed += weight * residual[i][j] * weight * residual[i][j];
                whole += weight * entries[i][j] * weight * entries[i][j];
            }
        }
        return Math.max(scaled, Math.sqrt(missed / whole));
    }

    /** The result in the scale of A. */
    Fit fit(double[][] columns, Budget budget, boolean outside) {
        DenseMatrix factor = DenseMatrix.zeros(order, columns.length);
        for (int c = 0; c < columns.length; c++) {
            for (int i = 0; i < order; i++) {
                factor.set(i, c, columns[c][i] * lengths[i]);
            }
        }
        return new Fit(factor, error(columns), budget.steps(), outside);
    }
}
