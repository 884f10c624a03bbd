package dev.cpf.solvers.auto.internal.small;

import dev.cpf.core.internal.nnls.Nnls;
import java.util.Arrays;

/** Gives columns of fixed directions their best lengths. Those that remain have independent outer products. */
final class Reweighting {
    private static final double OFF_DIAGONAL = Math.sqrt(2);

    private Reweighting() {}

    /** The best factor made of the current columns and the new ones, all supported on cliques. */
    static double[][] of(Target target, double[][] current, double[][] added, Budget budget) {
        double[][] pool = Vectors.join(current, added);
        int equations = target.equations();
        double[][] products = new double[pool.length][equations];
        double[] wanted = new double[equations];
        int equation = 0;
        for (int i = 0; i < target.order; i++) {
            for (int j = 0; j <= i; j++) {
                if (target.pattern.linked(i, j)) {
                    double weight = i == j ? 1 : OFF_DIAGONAL;
                    for (int c = 0; c < pool.length; c++) {
                        products[c][equation] = weight * pool[c][i] * pool[c][j];
                    }
                    wanted[equation++] = weight * (target.entries[i][j] - target.penalty.entry(i, j));
                }
            }
        }
        double[] weights = new double[pool.length];
        Arrays.fill(weights, 0, current.length, 1);
        Nnls.solve(products, wanted, weights);
        budget.spend(6L * equations * pool.length * Math.min(equations, pool.length));
        for (int c = 0; c < pool.length; c++) {
            pool[c] = Vectors.scaled(Math.sqrt(weights[c]), pool[c]);
        }
        return Vectors.withoutZeros(pool);
    }
}
