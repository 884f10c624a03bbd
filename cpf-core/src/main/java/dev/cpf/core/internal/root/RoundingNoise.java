package dev.cpf.core.internal.root;

import dev.cpf.api.Rounding;
import dev.cpf.core.internal.measure.MatrixTarget;
import java.util.stream.IntStream;

/**
 * The most that saving with few digits can have changed A.
 *
 * @param error the larger of the relative and the scaled error that the unrounded matrix could have
 * @param eigenvalue how large an eigenvalue of the scaled matrix such rounding can be expected to make
 */
record RoundingNoise(double error, double eigenvalue) {
    static RoundingNoise of(MatrixTarget target, Rounding rounding) {
        if (rounding.isNone()) {
            return new RoundingNoise(0, 0);
        }
        int n = target.order();
        double[] row = new double[n];
        double unit = IntStream.range(0, n).mapToDouble(target::scale).min().orElse(1);
        double[] squares = new double[4];
        double largestRow = 0;
        for (int i = 0; i < n; i++) {
            target.matrix().copyRow(i, 0, n, row, 0);
            double rowSquares = 0;
            for (int j = 0; j < n && target.length(i) > 0; j++) {
                double bound = target.length(j) > 0 ? rounding.bound(row[j]) : 0;
                double scale = target.scale(i) * target.scale(j);
                squares[0] += square(bound * unit * unit);
                squares[1] += square(row[j] * unit * unit);
                rowSquares += square(bound * scale);
                squares[3] += square(row[j] * scale);
            }
            squares[2] += rowSquares;
            largestRow = Math.max(largestRow, rowSquares);
        }
        // Uniform errors have a third of their bound's square as variance, and a spectral norm of twice a row's length.
        return new RoundingNoise(
                Math.sqrt(Math.max(squares[0] / squares[1], squares[2] / squares[3])), 1.3 * Math.sqrt(largestRow));
    }

    private static double square(double value) {
        return value * value;
    }
}
