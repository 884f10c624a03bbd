package dev.cpf.core.internal.nnls;

import java.util.Arrays;

/**
 * Lawson and Hanson's active-set method for min |C x - b| over x &ge; 0, with warm starts.
 *
 * <p>It keeps the triangle R of a QR factorization of the columns in use, and Q' b. Subclasses say how a column enters
 * them. The columns in use stay independent, so a solution has at most rank(C) positive entries.
 */
abstract class ActiveSet {
    private final int unknowns;
    private final int[] used;
    private final boolean[] inUse;
    private final double[][] triangle;
    private final double[] projection;
    private final double[] trial;
    private final double[] gain;
    private int size;

    ActiveSet(int unknowns, int maxRank) {
        this.unknowns = unknowns;
        this.used = new int[maxRank];
        this.inUse = new boolean[unknowns];
        this.triangle = new double[maxRank][maxRank];
        this.projection = new double[maxRank];
        this.trial = new double[maxRank];
        this.gain = new double[unknowns];
    }

    /**
     * Writes the next column of R into {@code column[0..size()]} and the next entry of Q' b into
     * {@code projection[size()]}, or returns false when the candidate depends on the columns in use.
     */
    abstract boolean extend(int candidate, double[] column, double[] projection);

    /** Follows a rotation of rows {@code row} and {@code row + 1} of R. */
    abstract void rotate(int row, double cosine, double sine);

    /** Writes c' (b - C x) / |c| for each unused column c, or 0 where that is within rounding. */
    abstract void gains(double[] x, double[] gain);

    final int size() {
        return size;
    }

    final int used(int position) {
        return used[position];
    }

    final boolean inUse(int unknown) {
        return inUse[unknown];
    }

    final double[] triangleColumn(int position) {
        return triangle[position];
    }

    /** Improves x in place. Returns false if rounding made the method cycle; x is feasible even then. */
    final boolean minimize(double[] x) {
        size = 0;
        Arrays.fill(inUse, false);
        for (int j = 0; j < unknowns; j++) {
            if (!(x[j] > 0 && Double.isFinite(x[j]) && enter(j))) {
                x[j] = 0;
            }
        }
        settle(x);
        for (int step = 0; step < 30 + 3 * unknowns + 10 * used.length; step++) {
            gains(x, gain);
            if (!enterBest()) {
                return true;
            }
            settle(x);
        }
        return false;
    }

    private boolean enterBest() {
        while (size < used.length) {
            int best = -1;
            for (int j = 0; j < unknowns; j++) {
                if (!inUse[j] && gain[j] > (best < 0 ? 0 : gain[best])) {
                    best = j;
                }
            }
            if (best < 0) {
                return false;
            }
            if (enter(best)) {
                // In exact arithmetic its weight, which has this sign, is positive.
                if (projection[size - 1] > 0) {
                    return true;
                }
                leave(size - 1);
            }
            gain[best] = 0;
        }
        return false;
    }

    private boolean enter(int unknown) {
        if (size == used.length || !extend(unknown, triangle[size], projection)) {
            return false;
        }
        used[size++] = unknown;
        inUse[unknown] = true;
        return true;
    }

    /** Moves x to the least-squares point of the columns in use, dropping each one that reaches zero on the way. */
    private void settle(double[] x) {
        while (true) {
            backSubstitute();
            int blocking = -1;
            double step = Double.POSITIVE_INFINITY;
            for (int k = 0; k < size; k++) {
                double now = x[used[k]];
                if (trial[k] <= 0) {
                    double reach = now > 0 ? now / (now - trial[k]) : 0;
                    if (reach < step) {
                        step = reach;
                        blocking = k;
                    }
                }
            }
            for (int k = 0; k < size; k++) {
                double now = x[used[k]];
                x[used[k]] = blocking < 0 ? trial[k] : Math.max(0, now + step * (trial[k] - now));
            }
            if (blocking < 0) {
                return;
            }
            x[used[blocking]] = 0;
            leave(blocking);
        }
    }

    private void backSubstitute() {
        System.arraycopy(projection, 0, trial, 0, size);
        for (int k = size - 1; k >= 0; k--) {
            double[] column = triangle[k];
            double weight = trial[k] / column[k];
            trial[k] = weight;
            for (int i = 0; i < k; i++) {
                trial[i] -= weight * column[i];
            }
        }
    }

    private void leave(int position) {
        inUse[used[position]] = false;
        double[] spare = triangle[position];
        size--;
        System.arraycopy(used, position + 1, used, position, size - position);
        System.arraycopy(triangle, position + 1, triangle, position, size - position);
        triangle[size] = spare;
        for (int row = position; row < size; row++) {
            double upper = triangle[row][row];
            double lower = triangle[row][row + 1];
            double length = Math.sqrt(upper * upper + lower * lower);
            double cosine = upper / length;
            double sine = lower / length;
            for (int k = row; k < size; k++) {
                turn(triangle[k], row, cosine, sine);
            }
            turn(projection, row, cosine, sine);
            rotate(row, cosine, sine);
        }
    }

    private static void turn(double[] vector, int row, double cosine, double sine) {
        double upper = vector[row];
        vector[row] = cosine * upper + sine * vector[row + 1];
        vector[row + 1] = cosine * vector[row + 1] - sine * upper;
    }
}
