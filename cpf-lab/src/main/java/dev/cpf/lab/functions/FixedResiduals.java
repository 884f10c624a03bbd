package dev.cpf.lab.functions;

/** The residuals of the functions with a fixed number of variables. Strict arithmetic keeps counts alike everywhere. */
final class FixedResiduals {
    private FixedResiduals() {}

    static void freudensteinRoth(Squares sum, double[] x) {
        double y = x[1];
        sum.add(x[0] - 13 + ((5 - y) * y - 2) * y, 1, (10 - 3 * y) * y - 2);
        sum.add(x[0] - 29 + ((y + 1) * y - 14) * y, 1, (3 * y + 2) * y - 14);
    }

    static void powellBadlyScaled(Squares sum, double[] x) {
        double first = StrictMath.exp(-x[0]);
        double second = StrictMath.exp(-x[1]);
        sum.add(1e4 * x[0] * x[1] - 1, 1e4 * x[1], 1e4 * x[0]);
        sum.add(first + second - 1.0001, -first, -second);
    }

    static void brownBadlyScaled(Squares sum, double[] x) {
        sum.add(x[0] - 1e6, 1, 0);
        sum.add(x[1] - 2e-6, 0, 1);
        sum.add(x[0] * x[1] - 2, x[1], x[0]);
    }

    static void beale(Squares sum, double[] x) {
        double square = x[1] * x[1];
        sum.add(1.5 - x[0] * (1 - x[1]), x[1] - 1, x[0]);
        sum.add(2.25 - x[0] * (1 - square), square - 1, 2 * x[0] * x[1]);
        sum.add(2.625 - x[0] * (1 - square * x[1]), square * x[1] - 1, 3 * x[0] * square);
    }

    static void jennrichSampson(Squares sum, double[] x) {
        for (int i = 1; i <= 10; i++) {
            double first = StrictMath.exp(i * x[0]);
            double second = StrictMath.exp(i * x[1]);
            sum.add(2 + 2 * i - first - second, -i * first, -i * second);
        }
    }

    static void helicalValley(Squares sum, double[] x) {
        double turns = StrictMath.atan(x[1] / x[0]) / (2 * Math.PI) + (x[0] < 0 ? 0.5 : 0);
        double squared = x[0] * x[0] + x[1] * x[1];
        double radius = Math.sqrt(squared);
        double twist = 50 / (Math.PI * squared);
        sum.add(10 * (x[2] - 10 * turns), twist * x[1], -twist * x[0], 10);
        sum.add(10 * (radius - 1), 10 * x[0] / radius, 10 * x[1] / radius);
        sum.addAt(x[2], 2, 1);
    }

    static void bard(Squares sum, double[] x) {
        for (int i = 1; i <= 15; i++) {
            int falling = 16 - i;
            int least = Math.min(i, falling);
            double below = falling * x[1] + least * x[2];
            double rate = i / (below * below);
            sum.add(Observations.BARD[i - 1] - x[0] - i / below, -1, rate * falling, rate * least);
        }
    }

    static void gaussian(Squares sum, double[] x) {
        for (int i = 1; i <= 15; i++) {
            double offset = (8 - i) / 2.0 - x[2];
            double bell = StrictMath.exp(-x[1] * offset * offset / 2);
            double height = x[0] * bell;
            sum.add(height - Observations.GAUSSIAN[i - 1], bell, -height * offset * offset / 2, height * x[1] * offset);
        }
    }

    static void meyer(Squares sum, double[] x) {
        for (int i = 1; i <= 16; i++) {
            double below = 45 + 5 * i + x[2];
            double growth = StrictMath.exp(x[1] / below);
            double rate = x[0] * growth / below;
            sum.add(x[0] * growth - Observations.MEYER[i - 1], growth, rate, -rate * x[1] / below);
        }
    }

    static void gulf(Squares sum, double[] x) {
        for (int i = 1; i <= 99; i++) {
            double t = i / 100.0;
            double gap = 25 + StrictMath.pow(-50 * StrictMath.log(t), 2.0 / 3) - x[1];
            double exponent = StrictMath.pow(Math.abs(gap), x[2]) / x[0];
            double decay = StrictMath.exp(-exponent);
            double rate = decay * exponent;
            sum.add(decay - t, rate / x[0], rate * x[2] / gap, -rate * StrictMath.log(Math.abs(gap)));
        }
    }

    static void box(Squares sum, double[] x) {
        for (int i = 1; i <= 10; i++) {
            double t = i / 10.0;
            double first = StrictMath.exp(-t * x[0]);
            double second = StrictMath.exp(-t * x[1]);
            double weight = StrictMath.exp(-t) - StrictMath.exp(-10 * t);
            sum.add(first - second - x[2] * weight, -t * first, t * second, -weight);
        }
    }

    static void wood(Squares sum, double[] x) {
        double root90 = Math.sqrt(90);
        double root10 = Math.sqrt(10);
        sum.add(10 * (x[1] - x[0] * x[0]), -20 * x[0], 10);
        sum.addAt(1 - x[0], 0, -1);
        sum.add(root90 * (x[3] - x[2] * x[2]), 0, 0, -2 * root90 * x[2], root90);
        sum.addAt(1 - x[2], 2, -1);
        sum.add(root10 * (x[1] + x[3] - 2), 0, root10, 0, root10);
        sum.add((x[1] - x[3]) / root10, 0, 1 / root10, 0, -1 / root10);
    }

    static void kowalikOsborne(Squares sum, double[] x) {
        for (int i = 0; i < 11; i++) {
            double u = Observations.KOWALIK_INPUTS[i];
            double below = u * (u + x[2]) + x[3];
            double ratio = u * (u + x[1]) / below;
            double rate = x[0] * ratio / below;
            sum.add(Observations.KOWALIK_RATES[i] - x[0] * ratio, -ratio, -x[0] * u / below, rate * u, rate);
        }
    }

    static void brownDennis(Squares sum, double[] x) {
        for (int i = 1; i <= 20; i++) {
            double t = i / 5.0;
            double sine = StrictMath.sin(t);
            double first = x[0] + t * x[1] - StrictMath.exp(t);
            double second = x[2] + x[3] * sine - StrictMath.cos(t);
            sum.add(first * first + second * second, 2 * first, 2 * first * t, 2 * second, 2 * second * sine);
        }
    }

    static void osborne1(Squares sum, double[] x) {
        for (int i = 0; i < 33; i++) {
            double t = 10.0 * i;
            double first = StrictMath.exp(-t * x[3]);
            double second = StrictMath.exp(-t * x[4]);
            double model = x[0] + x[1] * first + x[2] * second;
            sum.add(model - Observations.OSBORNE_1[i], 1, first, second, -t * x[1] * first, -t * x[2] * second);
        }
    }

    static void biggs(Squares sum, double[] x) {
        for (int i = 1; i <= 13; i++) {
            double t = i / 10.0;
            double observed = StrictMath.exp(-t) - 5 * StrictMath.exp(-10 * t) + 3 * StrictMath.exp(-4 * t);
            double first = StrictMath.exp(-t * x[0]);
            double second = StrictMath.exp(-t * x[1]);
            double third = StrictMath.exp(-t * x[4]);
            double residual = x[2] * first - x[3] * second + x[5] * third - observed;
            sum.add(residual, -t * x[2] * first, t * x[3] * second, first, -second, -t * x[5] * third, third);
        }
    }

    static void osborne2(Squares sum, double[] x) {
        double[] partials = new double[11];
        for (int i = 0; i < 65; i++) {
            double t = i / 10.0;
            partials[0] = StrictMath.exp(-t * x[4]);
            double model = x[0] * partials[0];
            partials[4] = -t * model;
            for (int peak = 1; peak <= 3; peak++) {
                double offset = t - x[7 + peak];
                partials[peak] = StrictMath.exp(-offset * offset * x[4 + peak]);
                double height = x[peak] * partials[peak];
                partials[4 + peak] = -offset * offset * height;
                partials[7 + peak] = 2 * offset * x[4 + peak] * height;
                model += height;
            }
            sum.add(model - Observations.OSBORNE_2[i], partials);
        }
    }
}
