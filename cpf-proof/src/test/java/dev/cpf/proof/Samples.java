package dev.cpf.proof;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Decompositions;
import dev.cpf.proof.certificate.ExactMatrix;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/** Matrices for the tests of this module. */
public final class Samples {
    public static final ExactMatrix DUER_STILL = circulant("8", "5", "1", "1", "5");

    private Samples() {}

    public static ExactMatrix read(Path csv) {
        try {
            return ExactMatrix.parse(Files.readAllLines(csv).toArray(String[]::new));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static ExactMatrix published(String name) {
        return read(Path.of("..", "examples", name + ".csv"));
    }

    /** A stored sample of format 1, or the matrix that it is about. */
    public static Path stored(String file) {
        return Path.of("src", "test", "resources", "format-1", file);
    }

    public static BigFraction number(String text) {
        return ExactMatrix.parse(text).get(0, 0);
    }

    public static List<BigFraction> numbers(String text) {
        return text.isEmpty()
                ? List.of()
                : Stream.of(text.split(" ")).map(Samples::number).toList();
    }

    public static List<List<BigFraction>> rows(ExactMatrix a) {
        return IntStream.range(0, a.order())
                .mapToObj(i ->
                        IntStream.range(0, a.order()).mapToObj(j -> a.get(i, j)).toList())
                .toList();
    }

    public static ExactMatrix circulant(String... firstRow) {
        return ExactMatrix.of(firstRow.length, (i, j) -> number(firstRow[Math.floorMod(j - i, firstRow.length)]));
    }

    public static ExactMatrix cycle(int order, String diagonal) {
        return ExactMatrix.of(
                order,
                (i, j) -> i == j ? number(diagonal) : new BigFraction(Math.abs(i - j) % (order - 2) == 1 ? 1 : 0));
    }

    public static ExactMatrix plusDiagonal(ExactMatrix a, BigFraction shift) {
        return ExactMatrix.of(a.order(), (i, j) -> i == j ? a.get(i, j).add(shift) : a.get(i, j));
    }

    public static ExactMatrix directSum(ExactMatrix first, ExactMatrix second) {
        int split = first.order();
        return ExactMatrix.of(split + second.order(), (i, j) -> {
            if (i < split != j < split) {
                return BigFraction.ZERO;
            }
            return i < split ? first.get(i, j) : second.get(i - split, j - split);
        });
    }

    /** D A D. */
    public static ExactMatrix scaled(ExactMatrix a, IntFunction<BigFraction> diagonal) {
        List<BigFraction> d = IntStream.range(0, a.order()).mapToObj(diagonal).toList();
        return ExactMatrix.of(
                a.order(), (i, j) -> a.get(i, j).multiply(d.get(i)).multiply(d.get(j)));
    }

    public static ExactMatrix permuted(ExactMatrix a, Random random) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, a.order()).boxed().toList());
        Collections.shuffle(order, random);
        return a.submatrix(order.stream().mapToInt(i -> i).toArray());
    }

    /** Entries from 1 to {@code largest}, each kept with the given probability. */
    public static long[][] factor(int rows, int columns, int largest, double density, Random random) {
        long[][] factor = new long[rows][columns];
        for (long[] row : factor) {
            Arrays.setAll(row, k -> random.nextDouble() < density ? 1 + random.nextInt(largest) : 0);
        }
        return factor;
    }

    /** B B'. */
    public static ExactMatrix gram(long[][] b) {
        return ExactMatrix.of(
                b.length,
                (i, j) -> new BigFraction(IntStream.range(0, b[i].length)
                        .mapToLong(k -> b[i][k] * b[j][k])
                        .sum()));
    }

    /** A permuted and scaled matrix that holds the core as a principal submatrix, is as semidefinite, and has no other zeros. */
    public static ExactMatrix hidden(ExactMatrix core, int order, Random random) {
        int size = core.order();
        long[][] mix = factor(order, size, 5, 1, random);
        for (int i = 0; i < size; i++) {
            mix[i] = new long[size];
            mix[i][i] = 1;
        }
        ExactMatrix noise = gram(factor(order, order, 3, 0.5, random));
        ExactMatrix a = ExactMatrix.of(order, (i, j) -> {
            BigFraction sum = Math.min(i, j) < size ? BigFraction.ZERO : noise.get(i, j);
            for (int at = 0; at < size * size; at++) {
                sum = sum.add(core.get(at / size, at % size).multiply(mix[i][at / size] * mix[j][at % size]));
            }
            return sum;
        });
        return permuted(scaled(a, i -> new BigFraction(1 + random.nextInt(20))), random);
    }

    /** Zhang and Li's A3. */
    public static ExactMatrix bipartite(int k) {
        return ExactMatrix.of(
                2 * k, (i, j) -> i < k != j < k ? new BigFraction(1, k) : new BigFraction(i == j ? 1 : 0));
    }

    /** The nearest doubles. */
    public static DenseMatrix doubles(ExactMatrix a) {
        DenseMatrix doubles = DenseMatrix.zeros(a.order(), a.order());
        Arrays.setAll(
                doubles.data(), at -> a.get(at / a.order(), at % a.order()).doubleValue());
        return doubles;
    }

    /**
     * A random doubly nonnegative integer matrix of order 5 to 8. Even numbers give B B'. Odd ones give a positive matrix
     * near a five-cycle, barely definite, with further rows mixed from its own; about half of those are CP.
     */
    public static ExactMatrix doublyNonnegative(int number, Random random) {
        int order = 5 + random.nextInt(4);
        if (number % 2 == 0) {
            return gram(factor(
                    order,
                    3 + random.nextInt(2 * order),
                    1 + random.nextInt(9),
                    0.4 + 0.6 * random.nextDouble(),
                    random));
        }
        long[][] chords = factor(5, 5, 6, 1, random);
        long[][] edges = factor(5, 5, 20, 1, random);
        ExactMatrix hollow = ExactMatrix.of(5, (i, j) -> {
            int low = Math.min(i, j);
            int high = Math.max(i, j);
            return new BigFraction(i == j ? 0 : (high - low) % 3 == 1 ? 40 + edges[low][high] : chords[low][high]);
        });
        long shift =
                (long) Math.ceil(1e-6 - Decompositions.eigen(doubles(hollow)).values()[4]);
        return hidden(plusDiagonal(hollow, new BigFraction(shift + random.nextInt(12))), order, random);
    }
}
