package dev.cpf.core.internal.root;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.core.internal.linear.Eigensystem;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.core.internal.measure.Figures;
import dev.cpf.core.internal.measure.MatrixTarget;
import dev.cpf.core.internal.measure.Target;
import org.jspecify.annotations.Nullable;

/**
 * A rank below that of the root which A has to within a tolerance: the one given, or the precision of its rounded
 * entries. A factor with fewer columns than the root's rank can meet that tolerance, and is held to it.
 */
public record LowerRank(int rank, double tolerance) {
    /** Up to this rank the spectrum of a rounded matrix costs too little to guess from its pivots. */
    private static final int SMALL_RANK = 200;

    /** Null if there is none, or the algebra was stopped. */
    public static @Nullable LowerRank of(FactorProblem problem, Preparation.Rooted rooted, LinearAlgebra algebra) {
        if (!(rooted.target() instanceof MatrixTarget target)
                || rooted.root().columns() < 2
                || !rooted.isComplete()
                || !hasSmallPivot(problem, rooted)) {
            return null;
        }
        try {
            double tolerance =
                    RoundingNoise.of(target, problem.rounding(), algebra).loosened(problem);
            DenseMatrix unit = Rows.normalized(rooted.root());
            double[] values = new Eigensystem(algebra.gram(unit.transpose()), algebra).values();
            double room = (Math.pow(MatrixRoot.LOW_RANK_SHARE * tolerance, 2) - Math.pow(rooted.noise(), 2))
                    * Vectors.dot(values, values);
            int rank = values.length;
            while (rank > 1 && values[rank - 1] * values[rank - 1] <= room) {
                rank--;
                room -= values[rank] * values[rank];
            }
            return rank < values.length && tolerance <= RoundingNoise.LOOSEST_TOLERANCE
                    ? new LowerRank(rank, tolerance)
                    : null;
        } catch (Stopped e) {
            return null;
        }
    }

    private static boolean hasSmallPivot(FactorProblem problem, Preparation.Rooted rooted) {
        int rank = rooted.root().columns();
        if (!problem.rounding().isNone() && rank <= SMALL_RANK) {
            return true;
        }
        Target target = rooted.target();
        double move = rooted.tolerance();
        for (int i = 0; i < target.order(); i++) {
            double diagonal = target.length(i) * target.length(i);
            move = Math.max(move, diagonal > 0 ? problem.rounding().bound(diagonal) / diagonal : 0);
        }
        return rooted.lastPivot() <= MatrixRoot.PIVOT_SLACK * Math.sqrt(rank) * move * target.order();
    }

    /** The warning that goes with a default tolerance that was loosened to this one. */
    public String loosening() {
        return "the entries are rounded: to their precision A has rank " + rank + ", so the tolerance is "
                + Figures.brief(tolerance) + " in place of " + Figures.brief(FactorProblem.DEFAULT_TOLERANCE);
    }
}
