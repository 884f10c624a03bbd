package dev.cpf.core.internal.measure;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.TallQr;
import java.util.List;

/**
 * A given as W W'. The QR of [W B] carries both into a space of a few dimensions, where their difference loses no
 * digits to cancellation and nothing of order n is formed.
 */
public final class RootTarget extends Target {
    private final DenseMatrix root;

    /** Throws an {@link dev.cpf.api.InvalidInputException} if an entry is not finite. */
    public RootTarget(DenseMatrix root) {
        super(lengths(root));
        this.root = root;
    }

    private static double[] lengths(DenseMatrix root) {
        double[] lengths = new double[root.rows()];
        for (int i = 0; i < lengths.length; i++) {
            lengths[i] = Rows.length(root, i);
            for (int j = 0; !Double.isFinite(lengths[i]) && j < root.columns(); j++) {
                EntryScan.requireFinite(root.get(i, j), i, j);
            }
        }
        return lengths;
    }

    public DenseMatrix root() {
        return root;
    }

    @Override
    public Errors measure(DenseMatrix factor, LinearAlgebra algebra) {
        double unit = unit();
        double[] plain = squares(TallQr.triangle(List.of(root, factor), row -> unit, algebra), algebra);
        double[] scaled = squares(TallQr.triangle(List.of(root, factor), this::scale, algebra), algebra);
        return Errors.ofSquares(plain[0], plain[1], scaled[0], scaled[1]);
    }

    private double[] squares(DenseMatrix triangle, LinearAlgebra algebra) {
        DenseMatrix left = Rows.range(triangle, 0, root.columns());
        DenseMatrix right = Rows.range(triangle, root.columns(), triangle.rows());
        double[] wanted = algebra.multiplyTransposed(left, left).data();
        double[] residual = algebra.multiplyTransposed(right, right).data();
        algebra.kernels().addScaled(-1, wanted, residual);
        return new double[] {
            algebra.kernels().dot(residual, residual), algebra.kernels().dot(wanted, wanted)
        };
    }
}
