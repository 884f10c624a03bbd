package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.descent.Minimum;
import dev.cpf.core.descent.Descent;
import dev.cpf.core.internal.exterior.ExteriorDescent;
import dev.cpf.core.internal.exterior.UnitRows;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.linear.Rows;
import org.jspecify.annotations.Nullable;

/** Descents on one set of unit rows, each carried on to full precision if it is going to a solution. */
final class RotationDescents {
    private static final String STAGE = "descent";
    /** Below this value a descent is near enough to a solution for Gauss-Newton steps to be tried. */
    private static final double HAND_OVER = 1e-7;

    private static final double POLISH_BELOW = 1e-5;
    /** The value is a sum of squares, and this is the square of rounding. */
    private static final double FLOOR = 1e-31;

    /** A descent that gets anywhere does so within this many iterations, and one begun late still gets the lesser count. */
    private static final int ITERATIONS = 2000;

    private static final int LEAST_ITERATIONS = 400;

    /** From this many unknowns, the steps of a polish are too dear to count on. */
    private static final int INTERIOR_UNKNOWNS = 900;

    /** About the share of entries that are negative during a descent. Each adds to the curvature along the centre. */
    private static final double STIFFNESS_PER_ROW = 0.1;

    private final RotationSearch search;
    private final DenseMatrix rows;
    private final int columns;
    private final LinearAlgebra algebra;
    private final double[] centre;

    private @Nullable ExteriorDescent descent;

    RotationDescents(RotationSearch search, DenseMatrix rows, int columns) {
        this.search = search;
        this.rows = rows;
        this.columns = columns;
        algebra = search.attempt().algebra();

        DenseMatrix sum = DenseMatrix.zeros(1, rows.columns());
        for (int i = 0; i < rows.rows(); i++) {
            algebra.kernels().addScaled(1, rows.data(), i * rows.columns(), sum.data(), 0, rows.columns());
        }
        centre = Rows.normalized(sum).data();
    }

    /** Random, but for the mean of the rows, which it takes to the middle of the orthant. */
    DenseMatrix randomStart() {
        Kernels kernels = algebra.kernels();
        DenseMatrix x =
                Orthonormal.random(rows.columns(), columns, search.attempt().random(), kernels);
        double[] mirror =
                algebra.multiply(DenseMatrix.wrap(1, centre.length, centre), x).data();
        for (int j = 0; j < columns; j++) {
            mirror[j] -= 1 / Math.sqrt(columns);
        }
        Levelling.reflect(x, mirror, kernels);
        return x;
    }

    /** Descends in place until the value is small or stops falling. */
    double descend(DenseMatrix x) {
        return descend(x, search.plan().uses(Stage.POLISH) ? HAND_OVER : FLOOR);
    }

    private double descend(DenseMatrix x, double target) {
        if (descent == null) {
            descent = descentOn(
                    rows, 2.0 * rows.columns() / rows.rows(), search.plan().descent());
        }
        double work = RotationSearch.iterationWork(rows.rows(), rows.columns(), columns);
        double iterations =
                Math.min((double) ITERATIONS * search.patience(), Math.max(LEAST_ITERATIONS, search.workLeft() / work));
        Minimum end = descent.descend(x, new Stagnation(target, (long) iterations, search.patience()));
        search.spend(end.iterations() * work);
        return end.value();
    }

    private ExteriorDescent descentOn(DenseMatrix cone, double usualWeight, Descent parts) {
        UnitRows packed = new UnitRows(cone, algebra.kernels());
        double given = search.plan().penaltyWeight();
        double weight = Double.isNaN(given) ? usualWeight : given;
        return new ExteriorDescent(packed, columns, weight, parts, search.attempt());
    }

    /** Descends from a start that it may overwrite, and polishes if that is promising. */
    Rotation settle(DenseMatrix x) {

        return finish(x, descend(x));
    }

    /**
     * Aims at a factor with no zeros. It tilts every row away from the centre, so that a solution for the tilted rows has
     * room to spare for the true ones, and the descent can stop long before it converges.
     *
     * @param x the start, which is moved
     * @param margins the tilts to try, largest first
     */
    Rotation settleInside(DenseMatrix x, double... margins) {
        boolean suits = rows.columns() * columns >= INTERIOR_UNKNOWNS && rows.rows() < 2 * columns;

        for (int k = 0; suits && k < margins.length; k++) {

            ExteriorDescent inward = descentOn(tilted(margins[k]), 1, softened());
            double target = Math.pow(margins[k], 3) * Math.sqrt(rows.rows()) / 5;
            for (boolean isFalling = true; isFalling && target > HAND_OVER / 100; target /= 4) {
                double value = inward.descend(x, new Stagnation(target, 300, 1)).value();
                if (search.attempt().stopped()) {
                    return new Rotation(x, value, false, STAGE);
                }
                DenseMatrix q = Orthonormal.nearest(x, algebra);
                if (Levelling.level(algebra.multiply(rows, q), q, algebra.kernels())) {
                    return new Rotation(q, 0, true, STAGE);
                }
                isFalling = value <= target;
                target = Math.min(target, value);
            }
        }
        return settle(x);
    }

    /** All rows share the direction of the centre, so the penalty is stiff there. This shortens the steps along it. */
    private Descent softened() {
        Kernels kernels = algebra.kernels();
        int stride = kernels.padded(centre.length);
        double cut = 1 - 1 / (1 + STIFFNESS_PER_ROW * rows.rows());
        Descent parts = search.plan().descent();
        return parts.preconditioner().isPresent()
                ? parts
                : parts.toBuilder()
                        .preconditioner((point, gradient, result) -> {
                            System.arraycopy(gradient, 0, result, 0, gradient.length);
                            for (int at = 0; at < result.length; at += stride) {
                                kernels.addScaled(
                                        -cut * kernels.dot(centre, 0, gradient, at, centre.length),
                                        centre,
                                        0,
                                        result,
                                        at,
                                        centre.length);
                            }
                        })
                        .build();
    }

    private DenseMatrix tilted(double margin) {
        DenseMatrix tilted = rows.copy();
        for (int at = 0; at < tilted.data().length; at += centre.length) {
            double along = algebra.kernels().dot(centre, 0, rows.data(), at, centre.length);
            algebra.kernels().addScaled(-margin * along, centre, 0, tilted.data(), at, centre.length);
        }
        return tilted;
    }

    /** Whether a descent that ended at this value may be near a solution. */
    boolean isPromising(double value) {
        return value < Math.max(POLISH_BELOW, 1e3 * search.noise() * search.noise());
    }

    /** Carries a point with this value on to a solution, if there is one nearby. */
    Rotation finish(DenseMatrix x, double value) {
        if (!isPromising(value) || search.attempt().stopped()) {
            return new Rotation(x, value, false, STAGE);
        }
        RotationPolish polish = new RotationPolish(rows, search.attempt());
        if (search.plan().uses(Stage.POLISH)) {
            DenseMatrix q = polish.polish(Orthonormal.nearest(x, algebra), search.noise());
            if (isSolution(polish.violation(q))) {
                return new Rotation(q, 0, true, STAGE);
            }
        }
        double last = value <= HAND_OVER ? descend(x, FLOOR) : value;
        DenseMatrix q = Orthonormal.nearest(x, algebra);
        return isSolution(polish.violation(q)) ? new Rotation(q, 0, true, STAGE) : new Rotation(x, last, false, STAGE);
    }

    boolean isSolution(double violation) {
        return violation < Math.max(1e-13, 30 * search.noise());
    }
}
