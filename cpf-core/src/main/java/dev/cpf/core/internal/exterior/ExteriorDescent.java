package dev.cpf.core.internal.exterior;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.StoppingRule;
import dev.cpf.core.descent.Descent;
import dev.cpf.core.internal.descent.DescentLoop;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.Attempt;

/** Descents of one attempt on one objective. They share all their buffers. */
public final class ExteriorDescent {
    private static final double SLOW_PRODUCT = 5e8;

    private final UnitRows rows;
    private final Attempt attempt;
    private final DescentLoop loop;
    private final double[] point;

    public ExteriorDescent(UnitRows rows, int columns, double weight, Descent parts, Attempt attempt) {
        this.rows = rows;
        this.attempt = attempt;
        LinearAlgebra algebra = attempt.algebra();
        point = new double[rows.dimension(columns)];
        loop = new DescentLoop(
                parts, new ExteriorWalk(rows, columns, weight, algebra), point.length, algebra.kernels());
    }

    /** The weight of section 2.1, 2 r / n. */
    public static double balancedWeight(UnitRows rows) {
        return 2.0 * rows.rank() / rows.order();
    }

    /** Moves X, rank by columns, downhill in place, and counts the iterations toward the attempt. */
    public Minimum descend(DenseMatrix x, StoppingRule stopping) {
        rows.pack(x, point);
        Minimum end = loop.run(point, stopping, attempt, attempt.listener(), attempt.number());
        rows.unpack(point, x);
        attempt.addIterations(end.iterations());
        return end;
    }

    /** The post-processing of section 3.4: the positive part of W Q, for the Q with orthonormal rows nearest to X. */
    public static DenseMatrix factor(DenseMatrix root, DenseMatrix x, Attempt attempt) {
        return Rows.clip(attempt.algebra().multiply(root, rounded(x, attempt)));
    }

    /** That Q, or X itself if the attempt has been stopped and Q would take seconds more. */
    public static DenseMatrix rounded(DenseMatrix x, Attempt attempt) {
        boolean isSlow = (double) x.rows() * x.rows() * x.columns() > SLOW_PRODUCT;
        return isSlow && attempt.stopped() ? x : Orthonormal.nearest(x, attempt.algebra());
    }
}
