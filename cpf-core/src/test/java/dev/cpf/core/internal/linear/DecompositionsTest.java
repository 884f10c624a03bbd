package dev.cpf.core.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.run.Kernel;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DecompositionsTest {
    private static final LinearAlgebra PLAIN = LinearAlgebra.serial(Kernel.SCALAR);

    private static DenseMatrix random(int rows, int columns, long seed) {
        return DenseMatrix.wrap(
                rows,
                columns,
                new SplittableRandom(seed).doubles((long) rows * columns, -1, 1).toArray());
    }

    /** Constant blocks, equal rows, a multiple of the identity plus one of the ones, or entries of all sizes. */
    private static DenseMatrix structured(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = 1 + random.nextInt(70);
        int[] group = random.ints(n, 0, 2 + seed % 3).toArray();
        if (seed % 2 == 0) {
            Arrays.sort(group);
        }
        DenseMatrix a = DenseMatrix.zeros(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                a.set(
                        i,
                        j,
                        switch (seed % 5) {
                            case 0 -> group[i] == group[j] ? 1 : 0.25;
                            case 1 -> group[i] == group[j] ? 0 : 1e200;
                            case 2 -> i == j ? 3e-200 : 1e-200;
                            case 3 -> Math.abs(i - j) == 1 ? 1 : i == j ? Math.abs(i - n / 2) : 0;
                            default -> Math.pow(1e-4, i + j) / (1 + Math.abs(i - j));
                        });
            }
        }
        return a;
    }

    private static double distance(DenseMatrix first, DenseMatrix second) {
        double[] gap = first.data().clone();
        Vectors.addTo(gap, -1, second.data());
        return Vectors.largest(gap);
    }

    private static void assertOrthonormal(DenseMatrix rows) {
        assertThat(distance(PLAIN.gram(rows), DenseMatrix.identity(rows.rows(), rows.rows())))
                .isLessThan(2e-14);
    }

    private static void assertDecomposes(DenseMatrix a, Decompositions.Spectrum spectrum) {
        DenseMatrix scaled = spectrum.vectors().copy();
        for (int k = 0; k < a.rows(); k++) {
            Rows.scale(scaled, k, spectrum.values()[k]);
        }
        assertThat(distance(PLAIN.multiplyTransposed(spectrum.vectors(), scaled), a))
                .isLessThanOrEqualTo(1e-14 * Vectors.largest(spectrum.values()));
        assertOrthonormal(spectrum.vectors());
        assertThat(Vectors.times(spectrum.values(), -1)).isSorted();
    }

    @Test
    void structuredMatricesAreDecomposed() {
        for (int seed = 0; seed < 150; seed++) {
            DenseMatrix a = structured(seed);
            Decompositions.Spectrum spectrum = Decompositions.eigen(a);

            assertDecomposes(a, spectrum);
            assertOrthonormal(Decompositions.polarFactor(a, PLAIN));
            double[] sizes = Arrays.stream(spectrum.values())
                    .map(value -> -Math.abs(value))
                    .sorted()
                    .map(value -> -value)
                    .toArray();
            assertThat(Decompositions.singular(a, PLAIN).values()).containsExactly(sizes, within(1e-14 * sizes[0]));
        }
    }

    @Test
    void tinySingularValuesOfATallMatrixKeepTheirDigits() {
        double[] values = {3, 1, 1, 1e-5, 1e-9, 1e-11, 0};
        DenseMatrix right = Orthonormal.random(7, 7, new SplittableRandom(1), PLAIN);
        DenseMatrix left = Orthonormal.random(7, 40, new SplittableRandom(2), PLAIN);
        for (int k = 0; k < values.length; k++) {
            Rows.scale(left, k, values[k]);
        }

        Decompositions.Spectrum spectrum = Decompositions.singular(PLAIN.multiplyTransposed(left, right), PLAIN);

        assertThat(spectrum.values()).containsExactly(values, within(3e-15));
        assertThat(Math.abs(PLAIN.multiplyByTranspose(spectrum.vectors(), right).get(4, 4)))
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void aLargeSpectrumIsTheSameOnAnyThreadsAndCanBeStopped() {
        DenseMatrix a = PLAIN.gram(random(230, 150, 3));
        Decompositions.Spectrum alone = Decompositions.eigen(a, PLAIN);

        assertDecomposes(a, alone);
        try (Team team = new Team(3)) {
            LinearAlgebra shared = new LinearAlgebra(PLAIN.kernels(), team);
            assertThat(Decompositions.eigen(a, shared).vectors()).isEqualTo(alone.vectors());
            assertThat(new Eigensystem(a, shared).vectors(229, 230, shared))
                    .isEqualTo(Rows.range(alone.vectors(), 229, 230));
            assertThatThrownBy(() -> new Eigensystem(a, shared.until(() -> true)))
                    .isInstanceOf(Stopped.class);
        }
    }

    @Test
    void packedProductsAndTheBlockedCholeskyAgreeWithTheirDefinitions() {
        DenseMatrix a = random(251, 530, 4);
        DenseMatrix wanted = DenseMatrix.zeros(251, 251);
        double[][] rows = a.toArray();
        Arrays.setAll(wanted.data(), at -> Vectors.dot(rows[at / 251], rows[at % 251]));

        assertThat(distance(PLAIN.gram(a), wanted)).isLessThan(1e-12);
        assertThat(distance(PLAIN.multiplyByTranspose(a, a), wanted)).isLessThan(1e-12);
        assertThat(distance(PLAIN.multiplyTransposed(a.transpose(), a.transpose()), wanted))
                .isLessThan(1e-12);
        DenseMatrix indefinite = wanted.copy();
        indefinite.set(250, 250, 1);
        assertThat(Cholesky.factor(indefinite.data(), 251, 251, 0, PLAIN)).isFalse();
        assertThat(Cholesky.factor(wanted.data(), 251, 251, 0, PLAIN)).isTrue();
        Cholesky.solveLower(wanted, a, PLAIN);
        assertOrthonormal(a);
    }
}
