package dev.cpf.solvers.auto.internal.small;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Takes columns out of a factor where that changes its product least. */
final class Merging {
    private Merging() {}

    /**
     * Replaces pairs of columns by the single column closest to both, until {@code count} remain. A short column merges
     * cheaply with any other, which amounts to removing it.
     *
     * @param noise how far chance may reorder the pairs: each cost is multiplied by up to e to this power
     */
    static double[][] down(double[][] columns, int count, double noise, RandomGenerator random, Budget budget) {
        double[] handicaps = new double[columns.length];
        for (int c = 0; c < columns.length; c++) {
            handicaps[c] = StrictMath.exp(noise * random.nextDouble());
        }
        return mergeCheapest(columns, count, Double.POSITIVE_INFINITY, handicaps, budget);
    }

    /** Merges pairs for as long as that changes the product by less than {@code maxLoss}. */
    static double[][] nearlyParallel(double[][] columns, double maxLoss, Budget budget) {
        double[] handicaps = new double[columns.length];
        Arrays.fill(handicaps, 1);
        return mergeCheapest(columns, 1, maxLoss, handicaps, budget);
    }

    private static double[][] mergeCheapest(
            double[][] columns, int count, double maxLoss, double[] handicaps, Budget budget) {
        double[][] result = columns.clone();
        int size = result.length;
        double[][] costs = new double[size][size];
        for (int c = 0; c < size; c++) {
            for (int d = 0; d < c; d++) {
                costs[c][d] = loss(result[c], result[d]) * handicaps[c] * handicaps[d];
            }
        }
        for (int left = size; left > Math.max(1, count); left--) {
            int gone = -1;
            int kept = -1;
            for (int c = 0; c < size; c++) {
                for (int d = 0; d < c && handicaps[c] > 0; d++) {
                    if (handicaps[d] > 0 && (gone < 0 || costs[c][d] < costs[gone][kept])) {
                        gone = c;
                        kept = d;
                    }
                }
            }
            if (costs[gone][kept] > maxLoss) {
                break;
            }
            result[kept] = merge(result[gone], result[kept]);
            result[gone] = new double[result[gone].length];
            handicaps[gone] = 0;
            for (int c = 0; c < size; c++) {
                costs[Math.max(c, kept)][Math.min(c, kept)] =
                        loss(result[c], result[kept]) * handicaps[c] * handicaps[kept];
            }
            budget.spend((long) size * size);
        }
        budget.spend(size == 0 ? 0 : 2L * size * size * (columns[0].length + 8));
        return Vectors.withoutZeros(result);
    }

    /** The smaller eigenvalue of u u' + v v'. */
    private static double loss(double[] u, double[] v) {
        double first = Vectors.dot(u, u);
        double second = Vectors.dot(v, v);
        double cross = Vectors.dot(u, v);
        double half = (first - second) / 2;
        return Math.max(0, (first + second) / 2 - Math.sqrt(half * half + cross * cross));
    }

    /** The leading eigenvector of u u' + v v', at the length that fits best. It is nonnegative as u and v are. */
    private static double[] merge(double[] u, double[] v) {
        double half = (Vectors.dot(u, u) - Vectors.dot(v, v)) / 2;
        if (half < 0) {
            return merge(v, u);
        }
        double cross = Vectors.dot(u, v);
        double tangent = cross > 0 ? cross / (half + Math.sqrt(half * half + cross * cross)) : 0;
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double[] merged = Vectors.scaled(cosine, u);
        Vectors.addScaled(merged, cosine * tangent, v);
        return merged;
    }
}
