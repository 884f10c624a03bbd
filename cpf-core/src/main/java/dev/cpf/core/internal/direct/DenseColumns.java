package dev.cpf.core.internal.direct;

import dev.cpf.api.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Pricing and merging for a dense factor whose columns may have any support. */
public final class DenseColumns {
    private final int order;
    private final RandomGenerator random;
    private final Budget budget;
    private @Nullable Graph complete;

    public DenseColumns(int order, RandomGenerator random, BooleanSupplier stop) {
        this.order = order;
        this.random = random;
        budget = new Budget(Double.POSITIVE_INFINITY, stop);
    }

    /** Up to {@code count} columns that each lower the residual A - B B', at the length that is best for it alone. */
    public DenseMatrix offers(DenseMatrix residual, DenseMatrix factor, int count) {
        if (complete == null) {
            DenseMatrix ones = DenseMatrix.zeros(order, order);
            Arrays.fill(ones.data(), 1);
            complete = new Graph(ones, 0);
        }
        List<Column> offered = new ArrayList<>();
        for (Pricing.Offer offer :
                new Pricing(complete, residual.data(), random, budget).best(count, columns(factor))) {
            offered.add(offer.column().times(Math.sqrt(offer.worth())));
        }
        return dense(offered);
    }

    /** The factor with at most {@code count} columns, merged where that changes B B' least. */
    public DenseMatrix merged(DenseMatrix factor, int count) {
        return dense(Merging.down(columns(factor), count, order, column -> column, 0, random, budget));
    }

    private List<Column> columns(DenseMatrix factor) {
        double[] entries = factor.transpose().data();
        List<Column> columns = new ArrayList<>();
        for (int j = 0; j < factor.columns(); j++) {
            columns.add(Column.positive(entries, j * order, order));
        }
        columns.removeIf(column -> column.size() == 0);
        return columns;
    }

    private DenseMatrix dense(List<Column> columns) {
        DenseMatrix turned = DenseMatrix.zeros(columns.size(), order);
        for (int j = 0; j < columns.size(); j++) {
            columns.get(j).addTo(turned.data(), j * order, 1);
        }
        return turned.transpose();
    }
}
