package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.pipeline.Attempt;
import java.util.random.RandomGenerator;

/** Leaves a local minimum by redrawing the few columns most to blame for it, and keeps the result unless it is much worse. */
final class Hopping {
    /** Two columns only trade places, and many make it a fresh start. */
    private static final int REDRAWN = 3;
    /** Taking only better minima would hold the walk in its first funnel. */
    private static final double TOLERATED_RISE = 1.5;

    private final RotationSearch search;
    private final Attempt attempt;
    private final DenseMatrix rows;
    private final RotationDescents descents;

    Hopping(RotationSearch search, DenseMatrix rows, RotationDescents descents) {
        this.search = search;
        attempt = search.attempt();
        this.rows = rows;
        this.descents = descents;
    }

    Rotation hop(Rotation start, int hops) {
        Rotation best = start;
        Rotation current = start;
        for (int hop = 0; hop < hops && !best.isSolved() && !search.isSpent(); hop++) {
            attempt.restarted();
            Rotation next = descents.settle(redraw(current.x())).by(Stage.HOPPING);
            current = next.value() < TOLERATED_RISE * current.value() ? next : current;
            best = best.orBetter(next);
        }
        return best;
    }

    private DenseMatrix redraw(DenseMatrix from) {
        DenseMatrix x = from.copy();
        int columns = x.columns();
        double[] blame = new double[columns];
        double total = Double.MIN_NORMAL;
        double[] image = attempt.algebra().multiply(rows, x).data();
        for (int at = 0; at < image.length; at++) {
            double square = image[at] < 0 ? image[at] * image[at] : 0;
            blame[at % columns] += square;
            total += square;
        }
        RandomGenerator random = attempt.random();
        for (int drawn = 0; drawn < REDRAWN; drawn++) {
            // One draw in five is uniform, since a blameless column may be the one that is in the way.
            int j = random.nextInt(5) == 0 ? random.nextInt(columns) : pick(blame, total * random.nextDouble());
            for (int k = 0; k < x.rows(); k++) {
                x.set(k, j, random.nextGaussian() / Math.sqrt(columns));
            }
        }
        return x;
    }

    private static int pick(double[] weights, double position) {
        int j = 0;
        for (double passed = weights[0]; passed < position && j + 1 < weights.length; passed += weights[j]) {
            j++;
        }
        return j;
    }
}
