package dev.cpf.lab.families;

import dev.cpf.api.DenseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** The named matrices of the literature. */
final class Classics {
    /** The largest square matrix that fits one array. */
    static final int LARGEST_ORDER = 46_340;

    private Classics() {}

    static List<Family> families() {
        return List.of(
                fixed("a1", "order 4, rank 3, cp-rank 4 (Zhang and Li's A1)", Classics::a1),
                fixed("a2", "order 5, rank 3, cp-rank 5 (Zhang and Li's A2)", Classics::a2),
                new Family(
                        "a3",
                        "order 2k, rank 2k - 1, cp-rank k squared (Zhang and Li's A3)",
                        false,
                        List.of(new Family.Parameter("k", "5", "half the order")),
                        arguments -> {
                            int k = arguments.integer("k", 1, LARGEST_ORDER / 2);
                            return seed -> a3(k);
                        }),
                fixed("a4", "order 12, rank 10, cp-rank 37 (Bomze, Schachinger and Ullrich)", Classics::a4),
                new Family(
                        "arrow",
                        "rank and cp-rank equal to the order (Groetzner and Duer)",
                        false,
                        List.of(new Family.Parameter("order", "10", "rows of A")),
                        arguments -> {
                            int order = arguments.integer("order", 2, LARGEST_ORDER);
                            return seed -> arrow(order);
                        }),
                new Family(
                        "folded-normal",
                        "|C| |C|' for a standard normal C with twice as many columns as rows; full rank",
                        true,
                        List.of(new Family.Parameter("order", "20", "rows of A")),
                        arguments -> {
                            int order = arguments.integer("order", 1, Short.MAX_VALUE);
                            return seed -> foldedNormal(order, Draws.stream(seed));
                        }));
    }

    private static Family fixed(String name, String description, Supplier<Instance> instance) {
        return new Family(name, description, false, List.of(), arguments -> seed -> instance.get());
    }

    private static Instance a1() {
        return Instance.ofMatrix(
                DenseMatrix.of(new double[][] {{6, 3, 3, 0}, {3, 5, 1, 3}, {3, 1, 5, 3}, {0, 3, 3, 6}}), 3, 4);
    }

    /** The paper's W D W', multiplied out: a circulant. */
    private static Instance a2() {
        double neighbour = 1 + Math.sqrt(5);
        double[] first = {(7 + Math.sqrt(5)) / 2, neighbour, 1, 1, neighbour};
        return Instance.ofMatrix(square(5, (i, j) -> first[Math.abs(i - j)]), 3, 5);
    }

    private static Instance a3(int k) {
        return Instance.ofMatrix(square(2 * k, (i, j) -> i == j ? 1 : i / k == j / k ? 0 : 1.0 / k), 2 * k - 1, k * k);
    }

    private static Instance a4() {
        DenseMatrix a = square(12, (i, j) -> {
            int leaders = (i % 4 == 0 ? 1 : 0) + (j % 4 == 0 ? 1 : 0);
            if (i / 4 == j / 4) {
                return i != j ? 0 : leaders == 2 ? 91 : 42;
            }
            return leaders == 2 ? 19 : leaders == 1 ? 24 : 6;
        });
        return Instance.ofMatrix(a, 10, 37);
    }

    private static Instance arrow(int order) {
        DenseMatrix factor = square(order, (i, j) -> (i == 0) != (j == 0) || (i == j && i > 0) ? 1 : 0);
        return Instance.ofFactor(factor, order, OptionalInt.of(order));
    }

    /** By Box and Muller's formula, because the JDK's own normal variates differ between its releases. */
    private static Instance foldedNormal(int order, RandomGenerator random) {
        DenseMatrix factor = DenseMatrix.zeros(order, 2 * order);
        double[] data = factor.data();
        for (int at = 0; at < data.length; at += 2) {
            double radius = Math.sqrt(-2 * StrictMath.log1p(-random.nextDouble()));
            double angle = Math.PI / 2 * random.nextDouble();
            data[at] = radius * StrictMath.cos(angle);
            data[at + 1] = radius * StrictMath.sin(angle);
        }
        return Instance.ofFactor(factor, order, OptionalInt.empty());
    }

    static DenseMatrix square(int order, Entry entry) {
        DenseMatrix matrix = DenseMatrix.zeros(order, order);
        Arrays.setAll(matrix.data(), at -> entry.at(at / order, at % order));
        return matrix;
    }

    interface Entry {
        double at(int row, int column);
    }
}
