package dev.cpf.core.internal.fit;

/** A sum of products held as two doubles, good for about 31 digits (Dekker, 1971). */
final class PreciseSum {
    /** 2^27 + 1, which splits a double in halves. Math.fma would do, but it is very slow without the instruction. */
    private static final double SPLITTER = 134_217_729;

    private double high;
    private double low;

    double value() {
        return high + low;
    }

    void add(double term) {
        add(term, 0);
    }

    private void add(double term, double tail) {
        double sum = high + term;
        double taken = sum - high;
        double rest = ((high - (sum - taken)) + (term - taken)) + (low + tail);
        high = sum + rest;
        low = rest - (high - sum);
    }

    private void addProduct(double x, double y) {
        double product = x * y;
        double xHigh = upperHalf(x);
        double yHigh = upperHalf(y);
        double xLow = x - xHigh;
        double yLow = y - yHigh;
        add(product, ((xHigh * yHigh - product) + xHigh * yLow + xLow * yHigh) + xLow * yLow);
    }

    private static double upperHalf(double x) {
        double spread = SPLITTER * x;
        return spread - (spread - x);
    }

    /** Becomes the inner product of two stretches of one array. */
    void setToDot(double[] data, int first, int second, int length) {
        high = 0;
        low = 0;
        for (int i = 0; i < length; i++) {
            if (data[first + i] != 0 && data[second + i] != 0) {
                addProduct(data[first + i], data[second + i]);
            }
        }
    }

    /** Adds the square of another sum, times a power of two of either sign. */
    void addSquare(int weight, PreciseSum other) {
        addProduct(weight * other.high, other.high);
        add(2.0 * weight * other.high * other.low);
    }
}
