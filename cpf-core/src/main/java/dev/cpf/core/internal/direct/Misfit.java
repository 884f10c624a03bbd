package dev.cpf.core.internal.direct;

import java.util.List;

/**
 * A smooth measure of how far B B' is from A, which is zero just at the exact factors. It holds the buffers of one search,
 * and its questions are about the point that it last evaluated.
 */
interface Misfit {
    /** The usual {@link #shortest}. With none of the scaling, new columns hardly grow; with much more, the start is unstable. */
    double SHORTEST = 0.05;

    /**
     * Sets the weights for the next descent.
     *
     * @param error the relative error at which that descent begins
     * @param firmness from 0, where the misfit is |A - B B'| alone, to 1, where A's zeros and range are held
     */
    void weigh(double error, double firmness);

    /** The entries that the next descent may move, which include the positive ones. */
    Support support(List<Column> columns);

    /** Short columns take longer steps, but all below this share of the mean square take the same. */
    default double shortest() {
        return SHORTEST;
    }

    /** For each entry, the curvature that it has beyond the squared length of its column. */
    default double[] stiffness(Support support) {
        return new double[support.rows.length];
    }

    double evaluate(Support support, double[] x, double[] gradient);

    /** The relative error of B B'. */
    double error();

    /** The prices by the slots of the graph, or none where A's entries are not held. */
    double[] prices();

    /** The second derivative of the misfit along x x'. */
    double curvature(Column column);

    /** M x, for the inner product x' M y by which columns are told apart. */
    Column lowered(Column column);
}
