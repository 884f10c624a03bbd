package dev.cpf.core.internal.root;

import dev.cpf.api.Rounding;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.RowCursor;
import dev.cpf.core.internal.measure.MatrixTarget;
import java.util.Arrays;

/**
 * The most that saving with few digits can have changed A.
 *
 * @param error the larger of the relative and the scaled error that the unrounded matrix could have
 * @param eigenvalue how large an eigenvalue of the scaled matrix such rounding can be expected to make
 */
record RoundingNoise(double error, double eigenvalue) {
    /** Rounding loosens the default tolerance no further than this, so that "factored" keeps a meaning. */
    static final double LOOSEST_TOLERANCE = 1e-3;

    static RoundingNoise of(MatrixTarget target, Rounding rounding, LinearAlgebra algebra) {
        if (rounding.isNone()) {
            return new RoundingNoise(0, 0);
        }
        int n = target.order();
        RowCursor row = new RowCursor(target.matrix());
        double[] scales = scales(target, row);
        double unit = Arrays.stream(scales).filter(scale -> scale > 0).min().orElse(1);
        double[] squares = new double[4];
        double largestRow = 0;
        for (int i = 0; i < n; i++) {
            if (i % 256 == 255) {
                algebra.checkStop();
            }
            double rowSquares = 0;
            for (int k = 0, size = scales[i] > 0 ? row.moveTo(i).size() : 0; k < size; k++) {
                double bound = scales[row.entryColumn(k)] > 0 ? rounding.bound(row.entry(k)) : 0;
                double scale = scales[i] * scales[row.entryColumn(k)];
                squares[0] += square(bound * unit * unit);
                squares[1] += square(row.entry(k) * unit * unit);
                rowSquares += square(bound * scale);
                squares[3] += square(row.entry(k) * scale);
            }
            squares[2] += rowSquares;
            largestRow = Math.max(largestRow, rowSquares);
        }
        // Uniform errors have a third of their bound's square as variance, and a spectral norm of twice a row's length.
        return new RoundingNoise(
                Math.sqrt(Math.max(squares[0] / squares[1], squares[2] / squares[3])), 1.3 * Math.sqrt(largestRow));
    }

    /** 0 for a row of zeros, which can stay so whatever it was. A row whose diagonal entry alone became 0 does count. */
    private static double[] scales(MatrixTarget target, RowCursor row) {
        double[] scales = new double[target.order()];
        for (int i = 0; i < scales.length; i++) {
            boolean counts = target.length(i) > 0;
            for (int k = 0, size = counts ? 0 : row.moveTo(i).size(); k < size; k++) {
                counts |= row.entry(k) != 0;
            }
            scales[i] = counts ? target.scale(i) : 0;
        }
        return scales;
    }

    /** The tolerance where this noise explains a defect. One that was given is never loosened. */
    double loosened(FactorProblem problem) {
        return problem.tolerance()
                .orElse(Math.max(FactorProblem.DEFAULT_TOLERANCE, Math.min(LOOSEST_TOLERANCE, error)));
    }

    private static double square(double value) {
        return value * value;
    }
}
