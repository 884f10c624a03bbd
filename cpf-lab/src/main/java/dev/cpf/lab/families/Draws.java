package dev.cpf.lab.families;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Random variates from uniform doubles and strict arithmetic alone, because the JDK's own differ between its releases. */
final class Draws {
    private final RandomGenerator random;

    Draws(long seed) {
        random = stream(seed);
    }

    /** A stream apart from the one that a solver draws from the same seed. */
    static RandomGenerator stream(long seed) {
        return new SplittableRandom(new SplittableRandom(seed ^ 0x66616d696c696573L).nextLong());
    }

    /** Above 0 and at most 1. */
    double uniform() {
        return 1 - random.nextDouble();
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    int below(int bound) {
        return (int) (random.nextDouble() * bound);
    }

    double exponential() {
        return -StrictMath.log(uniform());
    }

    double normal() {
        return Math.sqrt(2 * exponential()) * StrictMath.cos(2 * Math.PI * uniform());
    }

    int poisson(double mean) {
        int arrivals = 0;
        for (double time = exponential(); time < mean; time += exponential()) {
            arrivals++;
        }
        return arrivals;
    }

    int[] permutation(int size) {
        int[] order = IntStream.range(0, size).toArray();
        for (int i = size - 1; i > 0; i--) {
            int other = below(i + 1);
            int moved = order[other];
            order[other] = order[i];
            order[i] = moved;
        }
        return order;
    }

    /** Points in the unit cube. */
    double[][] points(int count, int dimension) {
        double[][] points = new double[count][dimension];
        for (double[] point : points) {
            Arrays.setAll(point, k -> uniform());
        }
        return points;
    }

    /** An index with a chance in proportion to its weight, or -1 if no weight is positive. */
    int weighted(double[] weights) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double left = uniform() * total;
        int chosen = -1;
        for (int i = 0; i < weights.length && left > 0; i++) {
            if (weights[i] > 0) {
                chosen = i;
                left -= weights[i];
            }
        }
        return chosen;
    }
}
