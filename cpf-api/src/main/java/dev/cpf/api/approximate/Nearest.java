package dev.cpf.api.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.run.Kernel;
import java.time.Duration;
import java.util.List;

/**
 * A completely positive matrix B B' near to A. The true distance of A from all such matrices, over |A|, lies between
 * the lower bound and the error.
 *
 * @param matrix A, with its triangles averaged if they differed by rounding
 * @param factor the nonnegative B, with its longest column first. If zero is nearest, it is one column of zeros
 * @param relativeError |A - B B'| / |A| in the Frobenius norm, measured from the factor
 * @param lowerBound no completely positive matrix is nearer than this, on the same scale, however the run ended
 * @param outcome {@code WITHIN_TOLERANCE} if the error is within the solver's gap of the bound, or at the level of rounding
 * @param iterations those of all descents
 * @param elapsed the time from the matrix in memory to the measured factor
 * @param kernel the kernels that the run used
 * @param warnings what a user should know about the input or the result
 */
public record Nearest(
        Matrix matrix,
        DenseMatrix factor,
        double relativeError,
        double lowerBound,
        ApproximationOutcome outcome,
        long iterations,
        Duration elapsed,
        Kernel kernel,
        List<String> warnings) {
    public Nearest {
        warnings = List.copyOf(warnings);
    }

    /** B B', as a view that computes each entry when it is read. */
    public Matrix product() {
        return new Matrix() {
            @Override
            public int rows() {
                return order();
            }

            @Override
            public int columns() {
                return order();
            }

            @Override
            public double get(int row, int column) {
                double sum = 0;
                for (int j = 0; j < factor.columns(); j++) {
                    sum += factor.get(row, j) * factor.get(column, j);
                }
                return sum;
            }
        };
    }

    public int order() {
        return factor.rows();
    }

    public int columns() {
        return factor.columns();
    }
}
