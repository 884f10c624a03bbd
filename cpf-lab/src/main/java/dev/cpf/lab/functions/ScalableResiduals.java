package dev.cpf.lab.functions;

import java.util.Arrays;

/** The residuals of the functions with any number of variables. All but Chebyquad cost time in proportion to it. */
final class ScalableResiduals {
    private static final double PENALTY = Math.sqrt(1e-5);

    private ScalableResiduals() {}

    static void rosenbrock(Squares sum, double[] x) {
        for (int i = 0; i < x.length; i += 2) {
            pair(sum, 10 * (x[i + 1] - x[i] * x[i]), i, -20 * x[i], i + 1, 10);
            sum.addAt(1 - x[i], i, -1);
        }
    }

    static void powellSingular(Squares sum, double[] x) {
        double root5 = Math.sqrt(5);
        double root10 = Math.sqrt(10);
        for (int i = 0; i < x.length; i += 4) {
            double inner = x[i + 1] - 2 * x[i + 2];
            double outer = x[i] - x[i + 3];
            pair(sum, x[i] + 10 * x[i + 1], i, 1, i + 1, 10);
            pair(sum, root5 * (x[i + 2] - x[i + 3]), i + 2, root5, i + 3, -root5);
            pair(sum, inner * inner, i + 1, 2 * inner, i + 2, -4 * inner);
            pair(sum, root10 * outer * outer, i, 2 * root10 * outer, i + 3, -2 * root10 * outer);
        }
    }

    static void watson(Squares sum, double[] x) {
        for (int i = 1; i <= 29; i++) {
            double t = i / 29.0;
            double polynomial = 0;
            double derivative = 0;
            for (int j = x.length - 1; j >= 0; j--) {
                derivative = derivative * t + polynomial;
                polynomial = polynomial * t + x[j];
            }
            double residual = derivative - polynomial * polynomial - 1;
            sum.add(residual);
            double power = 1;
            for (int j = 0; j < x.length; j++) {
                sum.partial(residual, j, power * (j / t - 2 * polynomial));
                power *= t;
            }
        }
        sum.addAt(x[0], 0, 1);
        sum.add(x[1] - x[0] * x[0] - 1, -2 * x[0], 1);
    }

    static void penalty1(Squares sum, double[] x) {
        double excess = -0.25;
        for (int j = 0; j < x.length; j++) {
            sum.addAt(PENALTY * (x[j] - 1), j, PENALTY);
            excess += x[j] * x[j];
        }
        sum.add(excess);
        for (int j = 0; j < x.length; j++) {
            sum.partial(excess, j, 2 * x[j]);
        }
    }

    static void penalty2(Squares sum, double[] x) {
        int n = x.length;
        sum.addAt(x[0] - 0.2, 0, 1);
        for (int j = 1; j < n; j++) {
            double here = PENALTY * StrictMath.exp(x[j] / 10);
            double before = PENALTY * StrictMath.exp(x[j - 1] / 10);
            double observed = PENALTY * (StrictMath.exp((j + 1) / 10.0) + StrictMath.exp(j / 10.0));
            pair(sum, here + before - observed, j, here / 10, j - 1, before / 10);
            sum.addAt(here - PENALTY * StrictMath.exp(-0.1), j, here / 10);
        }
        double excess = -1;
        for (int j = 0; j < n; j++) {
            excess += (n - j) * x[j] * x[j];
        }
        sum.add(excess);
        for (int j = 0; j < n; j++) {
            sum.partial(excess, j, 2.0 * (n - j) * x[j]);
        }
    }

    static void variablyDimensioned(Squares sum, double[] x) {
        double moment = 0;
        for (int j = 0; j < x.length; j++) {
            sum.addAt(x[j] - 1, j, 1);
            moment += (j + 1) * (x[j] - 1);
        }
        sum.add(moment);
        sum.add(moment * moment);
        for (int j = 0; j < x.length; j++) {
            sum.partial(moment, j, (j + 1) * (1 + 2 * moment * moment));
        }
    }

    static void trigonometric(Squares sum, double[] x) {
        double shared = 0;
        for (double angle : x) {
            shared += 1 - StrictMath.cos(angle);
        }
        double total = 0;
        for (int j = 0; j < x.length; j++) {
            double sine = StrictMath.sin(x[j]);
            double cosine = StrictMath.cos(x[j]);
            double residual = shared + (j + 1) * (1 - cosine) - sine;
            sum.addAt(residual, j, (j + 1) * sine - cosine);
            total += residual;
        }
        for (int j = 0; j < x.length; j++) {
            sum.partial(total, j, StrictMath.sin(x[j]));
        }
    }

    static void brownAlmostLinear(Squares sum, double[] x) {
        int n = x.length;
        double shared = -1;
        double[] productBefore = new double[n + 1];
        productBefore[0] = 1;
        for (int j = 0; j < n; j++) {
            shared += x[j] - 1;
            productBefore[j + 1] = productBefore[j] * x[j];
        }
        double total = 0;
        for (int j = 0; j < n - 1; j++) {
            sum.addAt(x[j] + shared, j, 1);
            total += x[j] + shared;
        }
        double last = productBefore[n] - 1;
        sum.add(last);
        double productAfter = 1;
        for (int j = n - 1; j >= 0; j--) {
            sum.partial(total, j, 1);
            sum.partial(last, j, productBefore[j] * productAfter);
            productAfter *= x[j];
        }
    }

    static void boundaryValue(Squares sum, double[] x) {
        double h = 1.0 / (x.length + 1);
        for (int j = 0; j < x.length; j++) {
            double base = x[j] + (j + 1) * h + 1;
            double residual = 2 * x[j] - at(x, j - 1) - at(x, j + 1) + h * h * base * base * base / 2;
            pair(sum, residual, j - 1, -1, j + 1, -1);
            sum.partial(residual, j, 2 + 1.5 * h * h * base * base);
        }
    }

    static void integralEquation(Squares sum, double[] x) {
        double h = 1.0 / (x.length + 1);
        double[] cubes = new double[x.length];
        Arrays.setAll(cubes, j -> StrictMath.pow(x[j] + (j + 1) * h + 1, 3));
        double[] residuals = integrate(cubes);
        for (int j = 0; j < x.length; j++) {
            residuals[j] += x[j];
            sum.addAt(residuals[j], j, 1);
        }
        // The kernel is symmetric, so the same sums carry the residuals back.
        double[] carried = integrate(residuals);
        for (int j = 0; j < x.length; j++) {
            double base = x[j] + (j + 1) * h + 1;
            sum.partial(carried[j], j, 3 * base * base);
        }
    }

    /** Applies the kernel h min(s, t) (1 - max(s, t)) / 2 by two running sums. */
    private static double[] integrate(double[] values) {
        int n = values.length;
        double h = 1.0 / (n + 1);
        double[] out = new double[n];
        double left = 0;
        double right = 0;
        for (int j = 0; j < n; j++) {
            // The grid is symmetric: t at the mirrored place is 1 - t here.
            double t = (j + 1) * h;
            left += t * values[j];
            out[j] += h / 2 * (1 - t) * left;
            out[n - 1 - j] += h / 2 * (1 - t) * right;
            right += t * values[n - 1 - j];
        }
        return out;
    }

    static void broydenTridiagonal(Squares sum, double[] x) {
        for (int j = 0; j < x.length; j++) {
            double residual = (3 - 2 * x[j]) * x[j] - at(x, j - 1) - 2 * at(x, j + 1) + 1;
            pair(sum, residual, j - 1, -1, j + 1, -2);
            sum.partial(residual, j, 3 - 4 * x[j]);
        }
    }

    static void broydenBanded(Squares sum, double[] x) {
        for (int i = 0; i < x.length; i++) {
            double residual = x[i] * (2 + 5 * x[i] * x[i]) + 1;
            for (int j = i - 5; j <= i + 1; j++) {
                residual -= j == i ? 0 : at(x, j) * (1 + at(x, j));
            }
            sum.add(residual);
            for (int j = i - 5; j <= i + 1; j++) {
                sum.partial(residual, j, j == i ? 2 + 15 * x[i] * x[i] : -1 - 2 * at(x, j));
            }
        }
    }

    /** The three linear functions have twice as many residuals as variables. */
    static void linearFullRank(Squares sum, double[] x) {
        int n = x.length;
        double shared = -Arrays.stream(x).sum() / n - 1;
        double total = 0;
        for (int i = 0; i < 2 * n; i++) {
            double residual = at(x, i) + shared;
            sum.addAt(residual, i, 1);
            total += residual;
        }
        for (int j = 0; j < n; j++) {
            sum.partial(total, j, -1.0 / n);
        }
    }

    static void linearRank1(Squares sum, double[] x) {
        rankOne(sum, x, 0);
    }

    static void linearRank1Zeros(Squares sum, double[] x) {
        rankOne(sum, x, 1);
    }

    /** The first and last {@code border} variables and residuals take no part. */
    private static void rankOne(Squares sum, double[] x, int border) {
        double moment = 0;
        for (int j = border; j < x.length - border; j++) {
            moment += (j + 1) * x[j];
        }
        double total = 0;
        for (int i = 1; i <= 2 * x.length; i++) {
            int weight = i <= 2 * (x.length - border) ? i : 0;
            sum.add(weight * moment - 1);
            total += weight * (weight * moment - 1);
        }
        for (int j = border; j < x.length - border; j++) {
            sum.partial(total, j, j + 1);
        }
    }

    static void chebyquad(Squares sum, double[] x) {
        int n = x.length;
        // The shifted Chebyshev polynomials of the current degree and the one below, and their derivatives.
        double[] current = new double[n];
        double[] below = new double[n];
        double[] slope = new double[n];
        double[] slopeBelow = new double[n];
        Arrays.setAll(current, j -> 2 * x[j] - 1);
        Arrays.fill(below, 1);
        Arrays.fill(slope, 2);
        for (int degree = 1; degree <= n; degree++) {
            double integral = degree % 2 == 0 ? 1 / (1 - (double) degree * degree) : 0;
            double residual = Arrays.stream(current).sum() / n - integral;
            sum.add(residual);
            for (int j = 0; j < n; j++) {
                sum.partial(residual, j, slope[j] / n);
                double twice = 4 * x[j] - 2;
                double next = twice * current[j] - below[j];
                double nextSlope = 4 * current[j] + twice * slope[j] - slopeBelow[j];
                below[j] = current[j];
                current[j] = next;
                slopeBelow[j] = slope[j];
                slope[j] = nextSlope;
            }
        }
    }

    private static void pair(Squares sum, double residual, int first, double byFirst, int second, double bySecond) {
        sum.addAt(residual, first, byFirst);
        sum.partial(residual, second, bySecond);
    }

    private static double at(double[] x, int index) {
        return index >= 0 && index < x.length ? x[index] : 0;
    }
}
