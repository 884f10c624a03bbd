package dev.cpf.core.internal.pipeline;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Rows;
import java.util.ArrayList;
import java.util.List;

/** Factors any two of which differ by at least 1% of their norm, however their columns are matched. */
final class DistinctFactors {
    private static final double MIN_DISTANCE = 0.01;

    private final List<Candidate> candidates = new ArrayList<>();
    private final List<double[]> rowSums = new ArrayList<>();

    List<Candidate> all() {
        return candidates;
    }

    /** Returns false, and leaves it out, if it may be within 1% of an earlier one. */
    boolean add(Candidate candidate) {
        if (candidates.isEmpty()) {
            return candidates.add(candidate);
        }
        if (rowSums.isEmpty()) {
            rowSums.add(rowSums(candidates.get(0).factor()));
        }
        DenseMatrix factor = candidate.factor();
        double[] sums = rowSums(factor);
        double needed = MIN_DISTANCE * MIN_DISTANCE * distance(factor.data(), new double[factor.data().length]);
        for (int k = 0; k < candidates.size(); k++) {
            DenseMatrix other = candidates.get(k).factor();
            int width = Math.max(factor.columns(), other.columns());
            if (distance(sums, rowSums.get(k)) / width <= needed
                    && !areApart(Rows.resized(factor, width), Rows.resized(other, width), needed)) {
                return false;
            }
        }
        rowSums.add(sums);
        return candidates.add(candidate);
    }

    /** No matching changes them, so their squared distance over the width bounds that of the factors from below. */
    private static double[] rowSums(DenseMatrix factor) {
        double[] sums = new double[factor.rows()];
        for (int at = 0; at < factor.data().length; at++) {
            sums[at / factor.columns()] += factor.data()[at];
        }
        return sums;
    }

    /** No matching does better than giving each column its nearest partner. */
    private static boolean areApart(DenseMatrix first, DenseMatrix second, double needed) {
        double[][] others = second.transpose().toArray();
        double total = 0;
        for (double[] column : first.transpose().toArray()) {
            double nearest = Double.POSITIVE_INFINITY;
            for (double[] other : others) {
                nearest = Math.min(nearest, distance(column, other));
            }
            total += nearest;
            if (total > needed) {
                return true;
            }
        }
        return false;
    }

    private static double distance(double[] first, double[] second) {
        double squares = 0;
        for (int i = 0; i < first.length; i++) {
            squares += (first[i] - second[i]) * (first[i] - second[i]);
        }
        return squares;
    }
}
