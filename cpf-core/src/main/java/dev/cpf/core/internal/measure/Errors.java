package dev.cpf.core.internal.measure;

import dev.cpf.core.internal.linear.Vectors;

/** The Frobenius norm of A - B B' over that of A: as it stands, and with A scaled to a unit diagonal. */
public record Errors(double relative, double scaled) {
    static Errors ofSquares(double residual, double whole, double scaledResidual, double scaledWhole) {
        return new Errors(ratio(residual, whole), ratio(scaledResidual, scaledWhole));
    }

    /** From the four sums of squares of each part, in the order of {@link #ofSquares}. */
    static Errors ofParts(double[][] parts) {
        double[] total = new double[4];
        for (double[] part : parts) {
            Vectors.addTo(total, 1, part);
        }
        return ofSquares(total[0], total[1], total[2], total[3]);
    }

    private static double ratio(double residual, double whole) {
        double ratio = residual == 0 ? 0 : Math.sqrt(residual / whole);
        return Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio;
    }

    public double worst() {
        return Math.max(relative, scaled);
    }
}
