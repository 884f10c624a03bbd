package dev.cpf.core.internal.search;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.factor.FactorSearch;
import dev.cpf.api.factor.SearchAttempt;
import dev.cpf.core.internal.fit.DescentReport;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.Attempt;
import dev.cpf.core.internal.pipeline.Instance;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** An attempt as a {@link FactorSearch} sees it. Nothing that it hands out can change what the errors are measured by. */
public final class OutsideSearch implements SearchAttempt {
    private final String name;
    private final Instance instance;
    private final Attempt attempt;
    private final int columns;
    private final long iterations;
    private final DescentReport report;
    private double lastValue = Double.NaN;
    private boolean isFactored;

    private OutsideSearch(String name, Instance instance, Attempt attempt, int columns, long iterations) {
        this.name = name;
        this.instance = instance;
        this.attempt = attempt;
        this.columns = columns;
        this.iterations = iterations;
        report = new DescentReport(attempt.listener(), attempt.number());
    }

    /** Runs the search as one descent of the attempt, under its name. True if it offered a factor within the tolerance. */
    public static boolean run(
            String name, FactorSearch search, Instance instance, Attempt attempt, int columns, long iterations) {
        OutsideSearch view = new OutsideSearch(name, instance, attempt, columns, iterations);
        search.search(view);
        attempt.addIterations(view.report.iteration());
        view.report.ended(view.ending(), view.lastValue);
        return view.isFactored;
    }

    private String ending() {
        if (isFactored) {
            return "converged";
        }
        if (attempt.stopped()) {
            return "stopped";
        }
        return report.iteration() >= iterations ? "iteration-limit" : "stalled";
    }

    @Override
    public DenseMatrix root() {
        return instance.root().copy();
    }

    @Override
    public Optional<Matrix> matrix() {
        return Optional.ofNullable(instance.matrix()).map(ReadOnly::new);
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public double tolerance() {
        return instance.tolerance();
    }

    @Override
    public RandomGenerator random() {
        return attempt.random();
    }

    @Override
    public boolean iterated(double value) {
        lastValue = value;
        report.iterated(value, () -> Double.NaN);
        return !isFactored && report.iteration() < iterations && !attempt.stopped();
    }

    @Override
    public boolean offer(DenseMatrix factor) {
        int width = instance.columns().count().orElse(Math.max(1, factor.columns()));
        if (factor.rows() != instance.order() || factor.columns() > width) {
            throw refusal("of " + factor.rows() + " x " + factor.columns() + ", where " + instance.order() + " x "
                    + columns + " was asked for");
        }
        for (double entry : factor.data()) {
            if (!Double.isFinite(entry)) {
                return false;
            }
            if (entry < 0) {
                throw refusal("with the negative entry " + entry + "; it should offer the positive part");
            }
        }
        boolean isWithin = attempt.offer(Rows.resized(factor.copy(), width), name);
        isFactored |= isWithin;
        return isWithin;
    }

    private InvalidInputException refusal(String fault) {
        return new InvalidInputException("the search " + name + " offered a factor " + fault);
    }

    /** A dense matrix would hand out its own array from {@code toDense}. */
    private record ReadOnly(Matrix entries) implements Matrix {
        @Override
        public int rows() {
            return entries.rows();
        }

        @Override
        public int columns() {
            return entries.columns();
        }

        @Override
        public double get(int row, int column) {
            return entries.get(row, column);
        }

        @Override
        public void copyRow(int row, int firstColumn, int length, double[] target, int offset) {
            entries.copyRow(row, firstColumn, length, target, offset);
        }
    }
}
