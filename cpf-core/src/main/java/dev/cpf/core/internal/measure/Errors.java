package dev.cpf.core.internal.measure;

/** The Frobenius norm of A - B B' over that of A: as it stands, and with A scaled to a unit diagonal. */
public record Errors(double relative, double scaled) {
    static Errors ofSquares(double residual, double whole, double scaledResidual, double scaledWhole) {
        return new Errors(ratio(residual, whole), ratio(scaledResidual, scaledWhole));
    }

    private static double ratio(double residual, double whole) {
        double ratio = residual == 0 ? 0 : Math.sqrt(residual / whole);
        return Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio;
    }

    public double worst() {
        return Math.max(relative, scaled);
    }
}
