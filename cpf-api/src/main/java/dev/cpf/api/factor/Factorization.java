package dev.cpf.api.factor;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.run.Kernel;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/** The result of a {@link Factorizer}. Its errors are measured from the factor that it holds. */
public final class Factorization implements Serializable {
    private static final long serialVersionUID = 1;

    private final Builder fields;

    private Factorization(Builder fields) {
        this.fields = fields;
    }

    public static Builder builder(FactorStatus status, int order) {
        return new Builder(status, order);
    }

    /** A builder that starts from this result. */
    public Builder toBuilder() {
        return fields.copy();
    }

    public FactorStatus status() {
        return fields.status;
    }

    public int order() {
        return fields.order;
    }

    /**
     * The best nonnegative B found. It has no columns when the matrix was shown not to be CP before any search. A sparse
     * one is copied into a dense matrix, which may not fit; {@link #factors} has it as it is.
     */
    public DenseMatrix factor() {
        return fields.samples.isEmpty()
                ? DenseMatrix.zeros(fields.order, 0)
                : fields.samples.get(0).toDense();
    }

    /** Every factor found, {@link #factor} first. There are several only if the problem asked for samples. */
    public List<DenseMatrix> samples() {
        List<DenseMatrix> dense = new ArrayList<>();
        for (Matrix sample : fields.samples) {
            dense.add(sample.toDense());
        }
        return List.copyOf(dense);
    }

    /** The {@link #samples} as they are held: each a {@link DenseMatrix}, or for a large sparse A a {@link SparseMatrix}. */
    public List<Matrix> factors() {
        return fields.samples;
    }

    public int columns() {
        return fields.samples.isEmpty() ? 0 : fields.samples.get(0).columns();
    }

    /** The {@link #knownRank}, or 0 without one. */
    public int rank() {
        return knownRank().orElse(0);
    }

    /** The numerical rank of A, unless the run ended before it was known, or had no need of it. */
    public OptionalInt knownRank() {
        return fields.rank < 0 ? OptionalInt.empty() : OptionalInt.of(fields.rank);
    }

    /** No exact factor has fewer columns. */
    public int columnsLowerBound() {
        return fields.columnsLowerBound;
    }

    /**
     * Whether A was factored with as few columns as an exact factor needs. Where a narrower one may still meet the
     * tolerance, the {@link #message} says so.
     */
    public boolean isMinimal() {
        return status() == FactorStatus.FACTORED && columns() == columnsLowerBound();
    }

    /** |A - B B'| / |A| in the Frobenius norm: the largest over the samples, and NaN without a factor. */
    public double relativeError() {
        return fields.relativeError;
    }

    /** The same error with A scaled to a unit diagonal, so that small rows count. */
    public double scaledError() {
        return fields.scaledError;
    }

    /** The tolerance that was in force. */
    public double tolerance() {
        return fields.tolerance;
    }

    /** Iterations of all attempts up to the one that succeeded. */
    public long iterations() {
        return fields.iterations;
    }

    public long restarts() {
        return fields.restarts;
    }

    /** The attempts that count toward this result. It is 0 if the solver has no attempt of the number asked for. */
    public int attempts() {
        return fields.attempts;
    }

    /** The time from the matrix in memory to the measured factor. */
    public Duration elapsed() {
        return fields.elapsed;
    }

    /** The stage or method that found the factor. */
    public String stage() {
        return fields.stage;
    }

    /** The kernels that the run used, which are scalar where the Vector API is missing. */
    public Kernel kernel() {
        return fields.kernel;
    }

    /** A sentence on why the run ended as it did, with advice where there is any. */
    public String message() {
        return fields.message;
    }

    /** What a user should know about the input, such as rounding that loosened the tolerance. */
    public List<String> warnings() {
        return fields.warnings;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "%s: %d x %d, relative error %.2e", status().label(), order(), columns(), relativeError());
    }

    /** For those who write a {@link Factorizer}. Each method sets what the result's method of that name returns. */
    public static final class Builder implements Serializable {
        private static final long serialVersionUID = 1;

        private final int order;
        private FactorStatus status;
        private List<Matrix> samples = List.of();
        private int rank = -1;
        private int columnsLowerBound;
        private double relativeError = Double.NaN;
        private double scaledError = Double.NaN;
        private double tolerance = FactorProblem.DEFAULT_TOLERANCE;
        private long iterations;
        private long restarts;
        private int attempts;
        private Duration elapsed = Duration.ZERO;
        private String stage = "";
        private Kernel kernel = Kernel.SCALAR;
        private String message = "";
        private List<String> warnings = List.of();

        private Builder(FactorStatus status, int order) {
            this.status = status;
            this.order = order;
        }

        private Builder copy() {
            return new Builder(status, order)
                    .factors(samples, relativeError, scaledError)
                    .rank(rank)
                    .columnsLowerBound(columnsLowerBound)
                    .tolerance(tolerance)
                    .iterations(iterations)
                    .restarts(restarts)
                    .attempts(attempts)
                    .elapsed(elapsed)
                    .stage(stage)
                    .kernel(kernel)
                    .message(message)
                    .warnings(warnings);
        }

        public Builder status(FactorStatus status) {
            this.status = status;
            return this;
        }

        /** Sets the factors together with the errors measured from them. */
        public Builder samples(List<DenseMatrix> samples, double relativeError, double scaledError) {
            return factors(samples, relativeError, scaledError);
        }

        /** The same, for factors that may be sparse. */
        public Builder factors(List<? extends Matrix> factors, double relativeError, double scaledError) {
            this.samples = List.copyOf(factors);
            this.relativeError = relativeError;
            this.scaledError = scaledError;
            return this;
        }

        /** Left out or negative, the rank is unknown. */
        public Builder rank(int rank) {
            this.rank = rank;
            return this;
        }

        public Builder columnsLowerBound(int columnsLowerBound) {
            this.columnsLowerBound = columnsLowerBound;
            return this;
        }

        public Builder tolerance(double tolerance) {
            this.tolerance = tolerance;
            return this;
        }

        public Builder iterations(long iterations) {
            this.iterations = iterations;
            return this;
        }

        public Builder restarts(long restarts) {
            this.restarts = restarts;
            return this;
        }

        public Builder attempts(int attempts) {
            this.attempts = attempts;
            return this;
        }

        public Builder elapsed(Duration elapsed) {
            this.elapsed = elapsed;
            return this;
        }

        public Builder stage(String stage) {
            this.stage = stage;
            return this;
        }

        public Builder kernel(Kernel kernel) {
            this.kernel = kernel;
            return this;
        }

        public Builder message(String message) {
            this.message = message;
            return this;
        }

        public Builder warnings(List<String> warnings) {
            this.warnings = List.copyOf(warnings);
            return this;
        }

        public Factorization build() {
            return new Factorization(copy());
        }
    }
}
