package dev.cpf.core.internal.exterior;

import dev.cpf.api.descent.Walk;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;

/** Walks on f(X) = |X X' - I|^2 / 4 + weight |min(W X, 0)|^2 / 2, at one large product for each direction. */
public final class ExteriorWalk implements Walk {
    /** Both terms are updated step by step, and recomputed this often against drift. */
    private static final int REFRESH_INTERVAL = 50;

    private final GapPenalty gap;
    private final SignPenalty signs;
    private final double weight;
    private final Kernels kernels;
    private double[] direction = {};
    private double sampled = Double.NaN;
    private int sinceRefresh;

    public ExteriorWalk(UnitRows rows, int columns, double weight, LinearAlgebra algebra) {
        gap = new GapPenalty(rows, columns, algebra);
        signs = new SignPenalty(rows, columns, algebra);
        this.weight = weight;
        kernels = algebra.kernels();
    }

    @Override
    public double start(double[] point, double[] gradient) {
        sinceRefresh = 0;
        gap.place(point);
        signs.place(point);
        signs.sample(0);
        return evaluate(0, point, gradient);
    }

    @Override
    public void aim(double[] point, double[] direction) {
        this.direction = direction;
        sampled = Double.NaN;
        gap.aim(point, direction);
        signs.aim(direction);
    }

    @Override
    public double value(double step) {
        sampled = step;
        signs.sample(step);
        return gap.squares(step) / 4 + weight * signs.squares() / 2;
    }

    @Override
    public double slope() {
        return gap.products(sampled) / 2 + weight * signs.products();
    }

    @Override
    public double advance(double step, double[] point, double[] gradient) {
        kernels.addScaled(step, direction, point);
        if (++sinceRefresh == REFRESH_INTERVAL) {
            return start(point, gradient);
        }
        if (step != sampled) {
            signs.sample(step);
        }
        gap.advance(step);
        return evaluate(step, point, gradient);
    }

    private double evaluate(double step, double[] point, double[] gradient) {
        double gapSquares = gap.evaluate(point, gradient);
        signs.advance(step, weight, gradient);
        return gapSquares / 4 + weight * signs.squares() / 2;
    }
}
