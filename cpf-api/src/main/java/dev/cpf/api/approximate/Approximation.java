package dev.cpf.api.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.run.Kernel;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** The result of an {@link Approximator}. Its error is measured from the factor that it holds. */
public final class Approximation {
    private final Builder fields;
    private final Clusters clusters;

    private Approximation(Builder fields) {
        this.fields = fields;
        this.clusters = Clusters.of(fields.factor);
    }

    /** Starts a result from the matrix that was approximated, its factor, and the error measured from the two. */
    public static Builder builder(Matrix matrix, DenseMatrix factor, double relativeError) {
        return new Builder(matrix, factor, relativeError);
    }

    /** The matrix that B B' approximates: the input, after the degree scaling if the problem asked for it. */
    public Matrix matrix() {
        return fields.matrix;
    }

    /** The best nonnegative B found. */
    public DenseMatrix factor() {
        return fields.factor;
    }

    public int order() {
        return fields.factor.rows();
    }

    public int columns() {
        return fields.factor.columns();
    }

    /** |A - B B'| / |A| in the Frobenius norm over the known entries, with {@link #matrix} as A. It is 0 if both are zero. */
    public double relativeError() {
        return fields.relativeError;
    }

    public Clusters clusters() {
        return clusters;
    }

    /** The number of nodes whose row of A is zero. They are in no cluster. */
    public int isolatedNodes() {
        return fields.isolatedNodes;
    }

    /** The entries of A that are unknown, in both triangles. A diagonal that is merely ignored does not count. */
    public long unknownEntries() {
        return fields.unknownEntries;
    }

    /** The rows, from 0, that have unknown entries and fewer known ones than B has columns. A does not determine their rows of B. */
    public List<Integer> underdeterminedRows() {
        return fields.underdeterminedRows;
    }

    /** The widths that were tried, in rising order, or none if the width was given. */
    public List<CandidateWidth> candidates() {
        return fields.candidates;
    }

    /** Why the descent that gave the factor ended. */
    public ApproximationOutcome outcome() {
        return fields.outcome;
    }

    /** Iterations of all the starts that count toward this result. */
    public long iterations() {
        return fields.iterations;
    }

    /** The starts that count toward this result. */
    public int starts() {
        return fields.starts;
    }

    /** The start that gave the factor, from 0. Listeners hear it as the number of the attempt. */
    public int bestStart() {
        return fields.bestStart;
    }

    /** The time from the matrix in memory to the measured factor. */
    public Duration elapsed() {
        return fields.elapsed;
    }

    /** The kernels that the run used, which are scalar where the Vector API is missing. */
    public Kernel kernel() {
        return fields.kernel;
    }

    /** What a user should know about the input or the result, such as isolated nodes and empty clusters. */
    public List<String> warnings() {
        return fields.warnings;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s: %d x %d, relative error %.6g",
                outcome().label(),
                order(),
                columns(),
                relativeError());
    }

    /** For those who write an {@link Approximator}. Each method sets what the result's method of that name returns. */
    public static final class Builder {
        private final Matrix matrix;
        private final DenseMatrix factor;
        private final double relativeError;
        private int isolatedNodes;
        private long unknownEntries;
        private List<Integer> underdeterminedRows = List.of();
        private List<CandidateWidth> candidates = List.of();
        private ApproximationOutcome outcome = ApproximationOutcome.ITERATION_LIMIT;
        private long iterations;
        private int starts = 1;
        private int bestStart;
        private Duration elapsed = Duration.ZERO;
        private Kernel kernel = Kernel.SCALAR;
        private List<String> warnings = List.of();

        private Builder(Matrix matrix, DenseMatrix factor, double relativeError) {
            this.matrix = matrix;
            this.factor = factor;
            this.relativeError = relativeError;
        }

        public Builder isolatedNodes(int isolatedNodes) {
            this.isolatedNodes = isolatedNodes;
            return this;
        }

        public Builder unknownEntries(long unknownEntries) {
            this.unknownEntries = unknownEntries;
            return this;
        }

        public Builder underdeterminedRows(List<Integer> underdeterminedRows) {
            this.underdeterminedRows = List.copyOf(underdeterminedRows);
            return this;
        }

        public Builder candidates(List<CandidateWidth> candidates) {
            this.candidates = List.copyOf(candidates);
            return this;
        }

        public Builder outcome(ApproximationOutcome outcome) {
            this.outcome = outcome;
            return this;
        }

        public Builder iterations(long iterations) {
            this.iterations = iterations;
            return this;
        }

        public Builder starts(int starts) {
            this.starts = starts;
            return this;
        }

        public Builder bestStart(int bestStart) {
            this.bestStart = bestStart;
            return this;
        }

        public Builder elapsed(Duration elapsed) {
            this.elapsed = elapsed;
            return this;
        }

        public Builder kernel(Kernel kernel) {
            this.kernel = kernel;
            return this;
        }

        public Builder warnings(List<String> warnings) {
            this.warnings = List.copyOf(warnings);
            return this;
        }

        public Approximation build() {
            return new Approximation(new Builder(matrix, factor, relativeError)
                    .isolatedNodes(isolatedNodes)
                    .unknownEntries(unknownEntries)
                    .underdeterminedRows(underdeterminedRows)
                    .candidates(candidates)
                    .outcome(outcome)
                    .iterations(iterations)
                    .starts(starts)
                    .bestStart(bestStart)
                    .elapsed(elapsed)
                    .kernel(kernel)
                    .warnings(warnings));
        }
    }
}
