package dev.cpf.proof.internal.against;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Ranks rows by how badly the best B B' with {@code B >= 0} fits them. The residual of the nearest CP matrix is itself
 * a witness, so it gathers on the rows that keep the matrix out of the cone.
 */
final class ResidualGuide {
    /** How many multiplications of a blocked product cost as much as one of a plain loop. */
    private static final int PRODUCT_DISCOUNT = 16;

    private ResidualGuide() {}

    /** Minimizes |B B' - A| by accelerated projected gradients, which drop their momentum when it points uphill. */
    static int[] rankRows(double[][] unit, long seed, Budget budget) {
        int order = unit.length;
        int columns = order + Math.min(order, 50);
        LinearAlgebra algebra = LinearAlgebra.serial(Kernel.VECTOR);
        double[] a = DenseMatrix.of(unit).data();
        double[] current = start(order, columns, Vectors.sum(unit), new SplittableRandom(seed));
        DenseMatrix ahead = DenseMatrix.wrap(order, columns, current.clone());
        double step = 0.3
                / Arrays.stream(unit)
                        .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
                        .max()
                        .orElse(1);
        DenseMatrix residual;
        int streak = 0;
        do {
            residual = algebra.multiplyByTranspose(ahead, ahead);
            Vectors.addTo(residual.data(), -1, a);
            double[] gradient = algebra.multiply(residual, ahead).data();
            double[] point = ahead.data();
            double momentum = streak / (streak + 3.0);
            double slope = 0;
            for (int at = 0; at < point.length; at++) {
                double next = Math.max(0, point[at] - step * gradient[at]);
                slope += (point[at] - next) * (next - current[at]);
                point[at] = next + momentum * (next - current[at]);
                current[at] = next;
            }
            streak = slope > 0 ? 0 : streak + 1;
            budget.spend((long) order * columns * (4 + 2 * order / PRODUCT_DISCOUNT));
        } while (!budget.isSpent() && Vectors.norm(residual.data()) > 1e-13 * order);
        return Vectors.ranking(
                Arrays.stream(residual.toArray()).mapToDouble(Vectors::norm).toArray());
    }

    /** Random entries, of the size that gives B B' about the same sum as A. */
    private static double[] start(int order, int columns, double sum, SplittableRandom random) {
        double mean = Math.sqrt(Math.max(sum, order) / columns) / order;
        return random.doubles((long) order * columns, 0, 2 * mean).toArray();
    }
}
