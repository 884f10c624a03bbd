package dev.cpf.core.internal.pipeline;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** What follows a search for several factors. */
final class Samples {
    /** Tries in a row that add no factor before the walk ends. */
    private static final int MAX_REPEATS = 24;

    /** Turns for each column between two samples. */
    private static final int TURNS = 4;

    /** Columns whose cosine is this near 1 are parallel. */
    private static final double PARALLEL = 1e-9;

    private Samples() {}

    /**
     * Adds factors by a random walk from those found. Descents from different starts can all end close together, though A
     * has many factors, as when its rows are nearly parallel. Turning two columns keeps B B', and each turn is drawn from
     * the angles that keep both nonnegative.
     */
    static List<Candidate> toppedUp(Instance instance, List<Candidate> found, Run run) {
        DistinctFactors all = new DistinctFactors();
        found.forEach(all::add);
        RandomGenerator random = run.random(Integer.MIN_VALUE);
        int repeats = 0;
        while (all.all().size() < instance.samples() && repeats < MAX_REPEATS && !run.stopped()) {
            DenseMatrix start = all.all().get(random.nextInt(all.all().size())).factor();
            double[][] columns = start.transpose().toArray();
            for (int turn = 0;
                    turn < TURNS * (1 + repeats) * columns.length && columns.length > 1 && !run.stopped();
                    turn++) {
                int first = random.nextInt(columns.length);
                turn(
                        columns[first],
                        columns[(first + 1 + random.nextInt(columns.length - 1)) % columns.length],
                        random);
            }
            DenseMatrix factor = Rows.clip(DenseMatrix.of(columns).transpose());
            Candidate next = factor.equals(start) ? null : run.measure(instance, factor, "walk");
            repeats = next != null && next.isWithin(instance.tolerance()) && all.add(next) ? 0 : repeats + 1;
        }
        return all.all();
    }

    private static void turn(double[] x, double[] y, RandomGenerator random) {
        double forward = Double.POSITIVE_INFINITY;
        double backward = Double.POSITIVE_INFINITY;
        for (int i = 0; i < x.length; i++) {
            forward = x[i] > 0 ? Math.min(forward, Math.max(0, y[i]) / x[i]) : forward;
            backward = y[i] > 0 ? Math.min(backward, Math.max(0, x[i]) / y[i]) : backward;
        }
        double lowest = -StrictMath.atan(backward);
        double angle = lowest + random.nextDouble() * (StrictMath.atan(forward) - lowest);
        Vectors.rotate(x, y, StrictMath.cos(angle), StrictMath.sin(angle));
    }

    /** How many of the factors are different once their parallel columns are merged. */
    static int countUnsplit(List<Candidate> found) {
        DistinctFactors different = new DistinctFactors();
        boolean anySplit = false;
        List<Candidate> merged = new ArrayList<>();
        for (Candidate candidate : found) {
            double[][] columns = candidate.factor().transpose().toArray();
            anySplit |= merge(columns);
            merged.add(new Candidate(DenseMatrix.of(columns).transpose(), candidate.errors(), candidate.stage()));
        }
        if (!anySplit) {
            return found.size();
        }
        merged.forEach(different::add);
        return different.all().size();
    }

    /** Returns whether any were parallel. Such columns have the same largest entry, for their length. */
    private static boolean merge(double[][] columns) {
        double[] lengths = Arrays.stream(columns).mapToDouble(Vectors::norm).toArray();
        double[] peaks = new double[columns.length];
        Arrays.setAll(peaks, j -> Vectors.largest(columns[j]) / lengths[j]);
        boolean any = false;
        for (int j = 0; j < columns.length; j++) {
            for (int k = j + 1; k < columns.length && lengths[j] > 0; k++) {
                if (lengths[k] > 0
                        && Math.pow(peaks[j] - peaks[k], 2) <= 2 * PARALLEL
                        && Vectors.dot(columns[j], columns[k]) >= (1 - PARALLEL) * lengths[j] * lengths[k]) {
                    double both = Math.hypot(lengths[j], lengths[k]);
                    columns[j] = Vectors.times(columns[j], both / lengths[j]);
                    Arrays.fill(columns[k], 0);
                    lengths[j] = both;
                    lengths[k] = 0;
                    any = true;
                }
            }
        }
        return any;
    }
}
