package dev.cpf.lab.functions;

/** The polynomials of {@link CutestFunction}. Each adds its gradient to {@code g}. The formulas count from 1. */
final class CutestPolynomials {
    private CutestPolynomials() {}

    /** The sum over i < n of (x_i^2 + x_n^2)^2 - 4 x_i + 3. */
    static double arwhead(double[] x, double[] g) {
        double value = 0;
        for (int i = 0; i < x.length - 1; i++) {
            value += engvallTerm(x, g, i, x.length - 1);
        }
        return value;
    }

    /** The same with x_(i+1) in place of x_n. */
    static double engval1(double[] x, double[] g) {
        double value = 0;
        for (int i = 0; i < x.length - 1; i++) {
            value += engvallTerm(x, g, i, i + 1);
        }
        return value;
    }

    private static double engvallTerm(double[] x, double[] g, int i, int j) {
        double squares = x[i] * x[i] + x[j] * x[j];
        g[i] += 4 * (squares * x[i] - 1);
        g[j] += 4 * squares * x[j];
        return squares * squares - 4 * x[i] + 3;
    }

    /** The sum of (3 - 4 x_i)^2 + (x_i^2 + 2 x_(i+1)^2 + 3 x_(i+2)^2 + 4 x_(i+3)^2 + 5 x_n^2)^2. */
    static double bdqrtic(double[] x, double[] g) {
        int last = x.length - 1;
        double value = 0;
        for (int i = 0; i + 3 < last; i++) {
            double linear = 3 - 4 * x[i];
            double squares = 5 * x[last] * x[last];
            for (int k = 0; k < 4; k++) {
                squares += (k + 1) * x[i + k] * x[i + k];
            }
            value += linear * linear + squares * squares;
            g[i] -= 8 * linear;
            for (int k = 0; k < 4; k++) {
                g[i + k] += 4 * (k + 1) * squares * x[i + k];
            }
            g[last] += 20 * squares * x[last];
        }
        return value;
    }

    /** The sum of q^4 - 20 q^2 - q / 10, where q adds x_i and the {@code band} variables after it. */
    static double curly(double[] x, double[] g, int band) {
        double value = 0;
        for (int i = 0; i < x.length; i++) {
            int end = Math.min(i + band + 1, x.length);
            double q = 0;
            for (int j = i; j < end; j++) {
                q += x[j];
            }
            value += q * (q * (q * q - 20) - 0.1);
            double slope = q * (4 * q * q - 40) - 0.1;
            for (int j = i; j < end; j++) {
                g[j] += slope;
            }
        }
        return value;
    }

    /**
     * Dixon and Maany's family: 1 plus sums of x_i^2, x_i^2 (x_(i+1) + x_(i+1)^2)^2, x_i^2 x_(i+m)^4 and x_i x_(i+2m), for
     * m = n / 3 rounded down. The sums have the weights 1, beta, gamma and gamma, each times a power of i / n.
     *
     * @param outer that power in the first and last sum: 0, 1 or 2
     * @param inner that power in the other two
     */
    static double dixmaan(double[] x, double[] g, double beta, double gamma, int outer, int inner) {
        int n = x.length;
        int m = n / 3;
        double value = 1;
        for (int i = 0; i < n; i++) {
            double place = (i + 1.0) / n;
            double outerWeight = outer == 0 ? 1 : outer == 1 ? place : place * place;
            double innerWeight = inner == 0 ? 1 : place;
            double coefficient = outerWeight;
            if (i + 1 < n) {
                double next = x[i + 1] + x[i + 1] * x[i + 1];
                coefficient += beta * innerWeight * next * next;
                g[i + 1] += 2 * beta * innerWeight * x[i] * x[i] * next * (1 + 2 * x[i + 1]);
            }
            if (i < 2 * m) {
                double cube = gamma * innerWeight * x[i + m] * x[i + m] * x[i + m];
                coefficient += cube * x[i + m];
                g[i + m] += 4 * x[i] * x[i] * cube;
            }
            if (i < m) {
                value += gamma * outerWeight * x[i] * x[i + 2 * m];
                g[i] += gamma * outerWeight * x[i + 2 * m];
                g[i + 2 * m] += gamma * outerWeight * x[i];
            }
            value += coefficient * x[i] * x[i];
            g[i] += 2 * coefficient * x[i];
        }
        return value;
    }

    /** (x_1 - 1)^2 + (x_n - 1)^2, and the sum from i = 2 of (x_i - x_(i+1))^2. */
    static double dixon3dq(double[] x, double[] g) {
        double value = offOne(x, g, 0) + offOne(x, g, x.length - 1);
        for (int i = 1; i < x.length - 1; i++) {
            value += gap(x, g, i, i + 1, 1);
        }
        return value;
    }

    /** The sum of (x_i - i)^4. */
    static double dqrtic(double[] x, double[] g) {
        double value = 0;
        for (int i = 0; i < x.length; i++) {
            double off = x[i] - (i + 1);
            value += off * off * off * off;
            g[i] += 4 * off * off * off;
        }
        return value;
    }

    /** 16 plus the sum of (x_i - 2)^4 + (x_i - 2)^2 x_(i+1)^2 + (x_(i+1) + 1)^2. */
    static double edensch(double[] x, double[] g) {
        double value = 16;
        for (int i = 0; i < x.length - 1; i++) {
            double off = x[i] - 2;
            double next = x[i + 1];
            value += off * off * (off * off + next * next) + (next + 1) * (next + 1);
            g[i] += off * (4 * off * off + 2 * next * next);
            g[i + 1] += 2 * (off * off * next + next + 1);
        }
        return value;
    }

    /** (x_1 - 1)^2, and the sum of 100 (x_(i+1) - x_i^2)^2. */
    static double extrosnb(double[] x, double[] g) {
        double value = offOne(x, g, 0);
        for (int i = 0; i < x.length - 1; i++) {
            value += valley(x, g, i + 1, i, 100);
        }
        return value;
    }

    /** The sum of 100 (x_(i+1) - x_i^2)^2 + (x_i - 1)^2. */
    static double fletchcr(double[] x, double[] g) {
        double value = 0;
        for (int i = 0; i < x.length - 1; i++) {
            value += valley(x, g, i + 1, i, 100) + offOne(x, g, i);
        }
        return value;
    }

    /** Freudenstein and Roth's two squares, for each pair of neighbours. */
    static double freuroth(double[] x, double[] g) {
        double value = 0;
        for (int i = 0; i < x.length - 1; i++) {
            double y = x[i + 1];
            double first = x[i] - 13 + ((5 - y) * y - 2) * y;
            double second = x[i] - 29 + ((1 + y) * y - 14) * y;
            value += first * first + second * second;
            g[i] += 2 * (first + second);
            g[i + 1] += 2 * (first * ((10 - 3 * y) * y - 2) + second * ((2 + 3 * y) * y - 14));
        }
        return value;
    }

    /** 1 plus the sum of 100 (x_(i+1) - x_i^2)^2 + (x_(i+1) - 1)^2. */
    static double genrose(double[] x, double[] g) {
        double value = 1;
        for (int i = 0; i < x.length - 1; i++) {
            value += valley(x, g, i + 1, i, 100) + offOne(x, g, i + 1);
        }
        return value;
    }

    /** The sum of 4 (x_1 - x_i^2)^2 + (x_i - 1)^2. */
    static double liarwhd(double[] x, double[] g) {
        double value = 0;
        for (int i = 0; i < x.length; i++) {
            value += valley(x, g, 0, i, 4) + offOne(x, g, i);
        }
        return value;
    }

    /** (x_1 - 1)^2, and the sum over i < n of 100 (x_1 - x_i^2)^2. */
    static double nondia(double[] x, double[] g) {
        double value = offOne(x, g, 0);
        for (int i = 0; i < x.length - 1; i++) {
            value += valley(x, g, 0, i, 100);
        }
        return value;
    }

    /** (x_1 - x_2)^2 + (x_(n-1) - x_n)^2, and the sum over i < n - 1 of (x_i + x_(i+1) + x_n)^4. */
    static double nondquar(double[] x, double[] g) {
        int last = x.length - 1;
        double value = gap(x, g, 0, 1, 1) + gap(x, g, last - 1, last, 1);
        for (int i = 0; i < last - 1; i++) {
            double sum = x[i] + x[i + 1] + x[last];
            double cube = sum * sum * sum;
            value += cube * sum;
            g[i] += 4 * cube;
            g[i + 1] += 4 * cube;
            g[last] += 4 * cube;
        }
        return value;
    }

    /** The square of the sum of i x_i^2. */
    static double power(double[] x, double[] g) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += (i + 1) * x[i] * x[i];
        }
        for (int i = 0; i < x.length; i++) {
            g[i] += 4 * sum * (i + 1) * x[i];
        }
        return sum * sum;
    }

    /** The sum of (x_i^2 - i)^2. */
    static double qing(double[] x, double[] g) {
        double value = 0;
        for (int i = 0; i < x.length; i++) {
            double off = x[i] * x[i] - (i + 1);
            value += off * off;
            g[i] += 4 * off * x[i];
        }
        return value;
    }

    /** (x_1 - 1)^2, and the sum of (x_1^2 - x_i^2)^2. */
    static double tquartic(double[] x, double[] g) {
        double value = offOne(x, g, 0);
        for (int i = 1; i < x.length; i++) {
            double off = x[0] * x[0] - x[i] * x[i];
            value += off * off;
            g[0] += 4 * off * x[0];
            g[i] -= 4 * off * x[i];
        }
        return value;
    }

    /** (x_1 - 1)^2, and the sum of i (2 x_i - x_(i-1))^2. */
    static double tridia(double[] x, double[] g) {
        double value = offOne(x, g, 0);
        for (int i = 1; i < x.length; i++) {
            double off = 2 * x[i] - x[i - 1];
            double weighted = (i + 1) * off;
            value += weighted * off;
            g[i] += 4 * weighted;
            g[i - 1] -= 2 * weighted;
        }
        return value;
    }

    /** Wood's function, for each four variables. */
    static double woods(double[] x, double[] g) {
        double value = 0;
        for (int i = 0; i < x.length; i += 4) {
            double sum = x[i + 1] + x[i + 3] - 2;
            value += valley(x, g, i + 1, i, 100) + offOne(x, g, i);
            value += valley(x, g, i + 3, i + 2, 90) + offOne(x, g, i + 2);
            value += 10 * sum * sum + gap(x, g, i + 1, i + 3, 0.1);
            g[i + 1] += 20 * sum;
            g[i + 3] += 20 * sum;
        }
        return value;
    }

    /** The term weight (x_i - x_j)^2. */
    static double gap(double[] x, double[] g, int i, int j, double weight) {
        double off = x[i] - x[j];
        g[i] += 2 * weight * off;
        g[j] -= 2 * weight * off;
        return weight * off * off;
    }

    /** The term (x_i - 1)^2. */
    static double offOne(double[] x, double[] g, int i) {
        g[i] += 2 * (x[i] - 1);
        return (x[i] - 1) * (x[i] - 1);
    }

    /** The term weight (x_i - x_j^2)^2. */
    private static double valley(double[] x, double[] g, int i, int j, double weight) {
        double off = x[i] - x[j] * x[j];
        g[i] += 2 * weight * off;
        g[j] -= 4 * weight * off * x[j];
        return weight * off * off;
    }
}
