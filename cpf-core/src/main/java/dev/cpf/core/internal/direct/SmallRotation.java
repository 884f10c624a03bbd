package dev.cpf.core.internal.direct;

import dev.cpf.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Turns a few vectors with acute angles into the nonnegative orthant, in microseconds. Each step reflects the lowest entry
 * to a positive value, as the relaxation method for inequalities does (Motzkin and Schoenberg 1954).
 */
final class SmallRotation {
    /** Parts of order 10 took up to 23 starts. */
    private static final int STARTS = 200;

    private static final int STEPS_PER_ENTRY = 20;

    /** A negative entry of this size, in a row of length at most 1, is lost in the rounding of the product. */
    private static final double ROUNDING = 1e-15;

    private SmallRotation() {}

    /** The positive part of the best rotation of a square root, as columns on these rows. */
    static List<Column> columns(int[] rows, double[] root, long seed, BooleanSupplier stop) {
        int size = rows.length;
        SplittableRandom random = new SplittableRandom(seed);
        double[][] best = start(root, size, size, random);
        double lowest = relax(best, random);
        for (int start = 1; start < STARTS && lowest < -ROUNDING && !stop.getAsBoolean(); start++) {
            double[][] x = start(root, size, size + start % size, random);
            double reached = relax(x, random);
            best = reached > lowest ? x : best;
            lowest = Math.max(lowest, reached);
        }
        int[] rising = rows.clone();
        Arrays.sort(rising);
        List<Column> columns = new ArrayList<>();
        double[] values = new double[size];
        for (int j = 0; j < best[0].length; j++) {
            for (int i = 0; i < size; i++) {
                values[Arrays.binarySearch(rising, rows[i])] = best[i][j];
            }
            Column column = Column.positive(rising, 0, values, 0, size);
            if (column.size() > 0) {
                columns.add(column);
            }
        }
        return columns;
    }

    /** The rows at random about their mean direction, which is put on the orthant's axis. */
    private static double[][] start(double[] root, int size, int width, SplittableRandom random) {
        double[][] x = new double[size][width];
        double[] normal = new double[width];
        Arrays.setAll(normal, j -> random.nextDouble(-1, 1));
        for (int i = 0; i < size; i++) {
            System.arraycopy(root, i * size, x[i], 0, size);
        }
        reflect(x, normal);
        double[] mean = new double[width];
        for (double[] row : x) {
            Vectors.addTo(mean, 1 / Vectors.norm(row), row);
        }
        double axis = Vectors.norm(mean) / Math.sqrt(width);
        Arrays.setAll(normal, j -> mean[j] - axis);
        reflect(x, normal);
        return x;
    }

    private static void reflect(double[][] x, double[] normal) {
        double square = Vectors.dot(normal, normal);
        for (int i = 0; i < x.length && square > 0; i++) {
            Vectors.addTo(x[i], -2 * Vectors.dot(x[i], normal) / square, normal);
        }
    }

    /** Returns the lowest entry that is left. */
    private static double relax(double[][] x, SplittableRandom random) {
        int width = x[0].length;
        double[] along = new double[width];
        for (int steps = STEPS_PER_ENTRY * x.length * width; ; steps--) {
            double lowest = 0;
            double[] worst = x[0];
            int column = 0;
            for (double[] row : x) {
                for (int j = 0; j < width; j++) {
                    if (row[j] < lowest) {
                        lowest = row[j];
                        worst = row;
                        column = j;
                    }
                }
            }
            if (lowest >= -ROUNDING || steps == 0) {
                return lowest;
            }
            System.arraycopy(worst, 0, along, 0, width);
            along[column] = 0;
            double length = Vectors.norm(along);
            // About to the mirror image. A random reach keeps two rows from undoing each other's steps.
            turn(x, column, along, length, -lowest / length * random.nextDouble(1.2, 2.2));
        }
    }

    /** Rotates in the plane of a column's axis and a direction across it, by the angle with this tangent. */
    private static void turn(double[][] x, int column, double[] along, double length, double tangent) {
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double sine = tangent * cosine;
        for (int i = 0; i < x.length && Double.isFinite(sine); i++) {
            double across = Vectors.dot(x[i], along) / length;
            double entry = x[i][column];
            Vectors.addTo(x[i], ((cosine - 1) * across - sine * entry) / length, along);
            x[i][column] = cosine * entry + sine * across;
        }
    }
}
