package dev.cpf.core.internal.measure;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.Symmetrization;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.List;
import java.util.Optional;

/** One look at every entry of A: it refuses what is not a symmetric matrix, and averages asymmetry from rounding away. */
public final class EntryScan {
    /** Asymmetry up to this share of the diagonal is what floating-point arithmetic leaves in a computed matrix. */
    private static final double ARITHMETIC_ASYMMETRY = 1e-10;

    private static final double UNMENTIONED_ASYMMETRY = 1e-14;
    private static final int TILE = 64;
    private static final long UNSTOPPED_ENTRIES = 4_000_000;

    private final MatrixTarget target;
    private final Rounding rounding;
    private double asymmetry;
    private boolean hasZeros;
    private double scaledSquares;
    private double negativeSquares;
    private double mostNegative;
    private int negativeRow;
    private int negativeColumn;

    private EntryScan(Matrix matrix, Rounding rounding) {
        this.target = new MatrixTarget(matrix);
        this.rounding = rounding;
    }

    /** Throws an {@link InvalidInputException} if the matrix is not square, finite and symmetric. */
    public static EntryScan of(Matrix matrix, Rounding rounding) {
        return of(matrix, rounding, LinearAlgebra.serial(Kernel.SCALAR));
    }

    /** The same, with the algebra's stop signal. A small matrix is always seen whole. */
    public static EntryScan of(Matrix matrix, Rounding rounding, LinearAlgebra algebra) {
        requireSquare(matrix);
        EntryScan scan = new EntryScan(matrix, rounding);
        int n = matrix.rows();
        for (int i = 0; i < n; i++) {
            requireFinite(matrix.get(i, i), i, i);
        }
        if (matrix instanceof SparseMatrix sparse) {
            scan.compareStored(sparse);
            return scan;
        }
        int side = Math.min(TILE, n);
        double[] upper = new double[side * side];
        double[] lower = new double[side * side];
        for (int top = 0; top < n; top += side) {
            if ((long) top * n > UNSTOPPED_ENTRIES) {
                algebra.checkStop();
            }
            for (int left = top; left < n; left += side) {
                scan.compareTiles(top, left, side, upper, lower);
            }
        }
        return scan;
    }

    public static void requireSquare(Matrix matrix) {
        if (matrix.rows() != matrix.columns()) {
            throw new InvalidInputException(
                    "the matrix is not square: it has " + matrix.rows() + " rows and " + matrix.columns() + " columns");
        }
        if (matrix.rows() == 0) {
            throw new InvalidInputException("the matrix is empty");
        }
    }

    public static void requireFinite(double entry, int row, int column) {
        if (!Double.isFinite(entry)) {
            throw new InvalidInputException(name(row, column) + " is " + entry + ", not a finite number"
                    + (Double.isNaN(entry) ? ". To fit the known entries alone, use 'cpf approximate'" : ""));
        }
    }

    public static InvalidInputException asymmetry(int row, int column, double entry, double mirror) {
        return new InvalidInputException("the matrix is not symmetric: " + name(row, column) + " is " + entry + ", but "
                + name(column, row) + " is " + mirror
                + ". To make it so, use --symmetrize mean or max (in Java, Symmetrization)");
    }

    private static String name(int row, int column) {
        return "the entry at row " + (row + 1) + ", column " + (column + 1);
    }

    private void compareStored(SparseMatrix a) {
        long nonzeros = 0;
        for (int i = 0; i < a.rows(); i++) {
            for (int at = a.rowStarts()[i]; at < a.rowStarts()[i + 1]; at++) {
                int j = a.columnIndices()[at];
                double entry = a.values()[at];
                double mirror = a.get(j, i);
                // Each pair once: from above the diagonal, unless only the entry below it is there.
                if (entry != 0 && j >= i) {
                    compare(i, j, entry, mirror, target.scale(i), target.scale(j));
                } else if (entry != 0 && mirror == 0) {
                    compare(j, i, mirror, entry, target.scale(j), target.scale(i));
                }
                nonzeros += entry == 0 ? 0 : 1;
            }
        }
        hasZeros = nonzeros < (long) a.rows() * a.rows();
    }

    private void compareTiles(int top, int left, int side, double[] upper, double[] lower) {
        int height = Math.min(side, target.order() - top);
        int width = Math.min(side, target.order() - left);
        double[] scales = new double[width];
        for (int i = 0; i < height; i++) {
            target.matrix().copyRow(top + i, left, width, upper, i * side);
        }
        for (int j = 0; j < width; j++) {
            target.matrix().copyRow(left + j, top, height, lower, j * side);
            scales[j] = target.scale(left + j);
        }
        for (int i = 0; i < height; i++) {
            double scale = target.scale(top + i);
            for (int j = top == left ? i : 0; j < width; j++) {
                compare(top + i, left + j, upper[i * side + j], lower[j * side + i], scale, scales[j]);
            }
        }
    }

    private void compare(int row, int column, double entry, double mirror, double rowScale, double columnScale) {
        if (entry - mirror != 0) {
            admitAsymmetry(row, column, entry, mirror, Math.abs(entry - mirror) * rowScale * columnScale);
        }
        // No CP matrix has a scaled entry above 1. The cap only keeps the sums finite.
        double scaled = (entry / 2 + mirror / 2) * rowScale * columnScale;
        if (Math.abs(scaled) > 1e100) {
            scaled = Math.copySign(1e100, scaled);
        }
        double square = (row == column ? 1 : 2) * scaled * scaled;
        scaledSquares += square;
        hasZeros |= entry == 0 && mirror == 0;
        if (scaled < 0) {
            negativeSquares += square;
            if (scaled < mostNegative) {
                mostNegative = scaled;
                negativeRow = row;
                negativeColumn = column;
            }
        }
    }

    private void admitAsymmetry(int row, int column, double entry, double mirror, double scaledGap) {
        requireFinite(entry, row, column);
        requireFinite(mirror, column, row);
        boolean isRounding = Math.abs(entry - mirror) <= 1.01 * (rounding.bound(entry) + rounding.bound(mirror));
        if (scaledGap > ARITHMETIC_ASYMMETRY && !isRounding) {
            throw asymmetry(row, column, entry, mirror);
        }
        asymmetry = Math.max(asymmetry, scaledGap);
    }

    /** A itself, or (A + A') / 2 where they differ. */
    public Matrix symmetric() {
        Matrix matrix = target.matrix();
        return asymmetry == 0 ? matrix : Symmetrization.MEAN.apply(matrix);
    }

    public List<String> warnings() {
        return asymmetry <= UNMENTIONED_ASYMMETRY
                ? List.of()
                : List.of("A is asymmetric by up to " + Figures.brief(asymmetry)
                        + " of its diagonal, which rounding explains; errors are measured against (A + A') / 2");
    }

    public boolean hasZeros() {
        return hasZeros;
    }

    /** The Frobenius norm of A scaled to a unit diagonal. */
    public double scaledNorm() {
        return Math.sqrt(scaledSquares);
    }

    /** Names a negative entry, if the negative entries alone keep every factor outside the tolerance. */
    public Optional<String> negativeBeyond(double tolerance) {
        if (Math.sqrt(negativeSquares) <= tolerance * scaledNorm()) {
            return Optional.empty();
        }
        return Optional.of(name(negativeRow, negativeColumn) + " is negative ("
                + target.matrix().get(negativeRow, negativeColumn) + ")");
    }
}
