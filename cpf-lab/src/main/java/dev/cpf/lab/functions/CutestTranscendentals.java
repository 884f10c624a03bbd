package dev.cpf.lab.functions;

/** The other functions of {@link CutestFunction}. Each adds its gradient to {@code g}. The formulas count from 1. */
final class CutestTranscendentals {
    /** Term i of a sparse function has the variables at these multiples of i, counted round. */
    private static final int[] STRIDES = {1, 2, 3, 5, 7, 11};

    /** Pi as S2MPJ rounds it in {@link #schmvett}. */
    private static final double ROUNDED_PI = 3.141593;

    private CutestTranscendentals() {}

    /** The sum of cos(x_i^2 - x_(i+1) / 2). */
    static double cosine(double[] x, double[] g) {
        double value = 0;
        for (int i = 0; i < x.length - 1; i++) {
            double angle = x[i] * x[i] - x[i + 1] / 2;
            double sine = Math.sin(angle);
            value += Math.cos(angle);
            g[i] -= 2 * x[i] * sine;
            g[i + 1] += sine / 2;
        }
        return value;
    }

    /** (e^a - b)^4 + 100 (b - c)^6 + (tan(c - d) + c - d)^4 + a^8 + (d - 1)^2, on four variables from each odd place. */
    static double cragglvy(double[] x, double[] g) {
        double value = 0;
        for (int i = 0; i + 3 < x.length; i += 2) {
            double exponential = Math.exp(x[i]);
            double tangent = Math.tan(x[i + 2] - x[i + 3]);
            double first = exponential - x[i + 1];
            double second = x[i + 1] - x[i + 2];
            double third = tangent + x[i + 2] - x[i + 3];
            double seventh = cube(x[i] * x[i]) * x[i];
            double fifth = 100 * cube(second) * second * second;
            value += cube(first) * first + fifth * second + cube(third) * third + seventh * x[i];
            value += CutestPolynomials.offOne(x, g, i + 3);
            double turning = 4 * cube(third) * (2 + tangent * tangent);
            g[i] += 4 * cube(first) * exponential + 8 * seventh;
            g[i + 1] += 6 * fifth - 4 * cube(first);
            g[i + 2] += turning - 6 * fifth;
            g[i + 3] -= turning;
        }
        return value;
    }

    /** sin(x_n^2) / 2, and the sum over i < n of sin(x_1 + x_i^2 - 1). */
    static double eg2(double[] x, double[] g) {
        int last = x.length - 1;
        double value = Math.sin(x[last] * x[last]) / 2;
        g[last] += x[last] * Math.cos(x[last] * x[last]);
        for (int i = 0; i < last; i++) {
            double angle = x[0] + x[i] * x[i] - 1;
            double cosine = Math.cos(angle);
            value += Math.sin(angle);
            g[0] += cosine;
            g[i] += 2 * x[i] * cosine;
        }
        return value;
    }

    /** x'Tx / 2 - x_n for the second-difference matrix T, less the sum of (2 x_i + cos x_i) / (n + 1)^2. */
    static double fletcbv2(double[] x, double[] g) {
        int last = x.length - 1;
        double weight = 1 / Math.pow(x.length + 1.0, 2);
        double value = (x[0] * x[0] + x[last] * x[last]) / 2 - x[last];
        g[0] += x[0];
        g[last] += x[last] - 1;
        for (int i = 0; i <= last; i++) {
            value += (i < last ? CutestPolynomials.gap(x, g, i, i + 1, 0.5) : 0) - weight * (2 * x[i] + Math.cos(x[i]));
            g[i] -= weight * (2 - Math.sin(x[i]));
        }
        return value;
    }

    /** The sum of (sin 20 x_i sin 20 x_(i+1))^2 + (x_i^2 + x_(i+1)^2) / 20. */
    static double genhumps(double[] x, double[] g) {
        double value = 0;
        double sine = Math.sin(20 * x[0]);
        double cosine = Math.cos(20 * x[0]);
        for (int i = 0; i < x.length - 1; i++) {
            double nextSine = Math.sin(20 * x[i + 1]);
            double nextCosine = Math.cos(20 * x[i + 1]);
            double hump = sine * nextSine;
            value += hump * hump + (x[i] * x[i] + x[i + 1] * x[i + 1]) / 20;
            g[i] += 40 * hump * cosine * nextSine + x[i] / 10;
            g[i + 1] += 40 * hump * sine * nextCosine + x[i + 1] / 10;
            sine = nextSine;
            cosine = nextCosine;
        }
        return value;
    }

    /** The sum of 100 sin(x_i / 100), and over 1 < i < n of cos(2 x_i - x_1 - x_n) / 2. */
    static double indefm(double[] x, double[] g) {
        int last = x.length - 1;
        double value = 0;
        for (int i = 0; i <= last; i++) {
            value += 100 * Math.sin(x[i] / 100);
            g[i] += Math.cos(x[i] / 100);
        }
        for (int i = 1; i < last; i++) {
            double angle = 2 * x[i] - x[0] - x[last];
            double sine = Math.sin(angle);
            value += Math.cos(angle) / 2;
            g[i] -= sine;
            g[0] += sine / 2;
            g[last] += sine / 2;
        }
        return value;
    }

    /** The sum of s^2 + 4 cos s, where s adds the variables i, a i - b + 1 and c i - d + 1, counted round. */
    static double noncvx(double[] x, double[] g, int a, int b, int c, int d) {
        double value = 0;
        for (int i = 0; i < x.length; i++) {
            int j = (int) ((a * (i + 1L) - b) % x.length);
            int k = (int) ((c * (i + 1L) - d) % x.length);
            double sum = x[i] + x[j] + x[k];
            double slope = 2 * sum - 4 * Math.sin(sum);
            value += sum * sum + 4 * Math.cos(sum);
            g[i] += slope;
            g[j] += slope;
            g[k] += slope;
        }
        return value;
    }

    /** Minus the sum of 1 / (1 + (a - b)^2) + sin((pi b + c) / 2) + exp(-((a + c) / b - 2)^2), on three neighbours. */
    static double schmvett(double[] x, double[] g) {
        double value = 0;
        for (int i = 0; i + 2 < x.length; i++) {
            double off = x[i] - x[i + 1];
            double peak = 1 / (1 + off * off);
            double angle = (ROUNDED_PI * x[i + 1] + x[i + 2]) / 2;
            double ratio = (x[i] + x[i + 2]) / x[i + 1];
            double bell = Math.exp(-(ratio - 2) * (ratio - 2));
            value -= peak + Math.sin(angle) + bell;
            double byOff = 2 * off * peak * peak;
            double byLast = -Math.cos(angle) / 2;
            double byEnds = 2 * (ratio - 2) * bell / x[i + 1];
            g[i] += byOff + byEnds;
            g[i + 1] += ROUNDED_PI * byLast - byOff - ratio * byEnds;
            g[i + 2] += byLast + byEnds;
        }
        return value;
    }

    /**
     * (x_1 - 1)^4 + (x_n^2 - x_1^2)^2, and the sum over 1 < i < n of sin(x_i - x_n) - x_1^2 + x_i^2. CUTEst's
     * {@code sinquad} leaves those terms as they are, and {@code sinquad2} squares them.
     */
    static double sinquad(double[] x, double[] g, boolean squares) {
        int last = x.length - 1;
        double ends = x[last] * x[last] - x[0] * x[0];
        double value = cube(x[0] - 1) * (x[0] - 1) + ends * ends;
        g[0] += 4 * (cube(x[0] - 1) - ends * x[0]);
        g[last] += 4 * ends * x[last];
        for (int i = 1; i < last; i++) {
            double term = Math.sin(x[i] - x[last]) - x[0] * x[0] + x[i] * x[i];
            double cosine = Math.cos(x[i] - x[last]);
            double weight = squares ? 2 * term : 1;
            value += squares ? term * term : term;
            g[i] += weight * (cosine + 2 * x[i]);
            g[0] -= 2 * weight * x[0];
            g[last] -= weight * cosine;
        }
        return value;
    }

    /** The sum of i s^2 / 2, where s adds the sines, or else the half squares, of six scattered variables. */
    static double sparse(double[] x, double[] g, boolean sines) {
        int n = x.length;
        double[] parts = new double[n];
        for (int i = 0; i < n; i++) {
            parts[i] = sines ? Math.sin(x[i]) : x[i] * x[i] / 2;
        }
        int[] places = {-1, -1, -1, -1, -1, -1};
        double value = 0;
        for (int i = 1; i <= n; i++) {
            double sum = 0;
            for (int k = 0; k < places.length; k++) {
                places[k] = (places[k] + STRIDES[k]) % n;
                sum += parts[places[k]];
            }
            value += i * sum * sum / 2;
            for (int place : places) {
                g[place] += i * sum;
            }
        }
        for (int i = 0; i < n; i++) {
            g[i] *= sines ? Math.cos(x[i]) : x[i];
        }
        return value;
    }

    /** The sum of (10 / (n - 2) + c^2) (2 - exp(-(a - b)^2 / (0.1 + c^2))), on three neighbours. */
    static double tointgss(double[] x, double[] g) {
        double value = 0;
        for (int i = 0; i + 2 < x.length; i++) {
            double square = x[i + 2] * x[i + 2];
            double height = 10.0 / (x.length - 2) + square;
            double ratio = (x[i] - x[i + 1]) / (0.1 + square);
            double bell = Math.exp(-ratio * (x[i] - x[i + 1]));
            value += height * (2 - bell);
            g[i] += 2 * height * bell * ratio;
            g[i + 1] -= 2 * height * bell * ratio;
            g[i + 2] += 2 * x[i + 2] * (2 - bell - height * bell * ratio * ratio);
        }
        return value;
    }

    private static double cube(double number) {
        return number * number * number;
    }
}
