package dev.cpf.core.internal.direct;

import static dev.cpf.core.internal.direct.Fixtures.columnsOf;
import static dev.cpf.core.internal.direct.Fixtures.dense;
import static dev.cpf.core.internal.direct.Fixtures.real;
import static dev.cpf.core.internal.direct.Fixtures.sparseFactor;
import static dev.cpf.core.internal.direct.Fixtures.unlimited;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.Samples;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PricingTest {
    private static final int ORDER = 8;
    private static final int CASES = 40;

    private static DenseMatrix symmetricGaussian(long seed) {
        RealMatrix g = real(Samples.gaussian(ORDER, ORDER, seed));
        return DenseMatrix.of(g.add(g.transpose()).getData());
    }

    private static boolean isClique(DenseMatrix a, int[] rows) {
        return Arrays.stream(rows).allMatch(i -> Arrays.stream(rows).allMatch(j -> a.get(i, j) > 0));
    }

    /** On its support the best column is the leading eigenvector of the prices, so all cliques can be tried. */
    private static double bestByEnumeration(DenseMatrix a, RealMatrix prices) {
        double best = 0;
        for (int subset = 1; subset < 1 << ORDER; subset++) {
            int members = subset;
            int[] rows = IntStream.range(0, ORDER)
                    .filter(i -> (members >> i & 1) == 1)
                    .toArray();
            if (isClique(a, rows)) {
                EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(prices.getSubMatrix(rows, rows));
                RealVector leading = eigen.getEigenvector(0);
                if (leading.getMinValue() * leading.getMaxValue() > 0) {
                    best = Math.max(best, eigen.getEigenvalue(0));
                }
            }
        }
        return best;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 40})
    void offersAreFeasibleAndTheFirstIsNearlyAlwaysTheBestThatExists(int size) {
        int nearBest = 0;
        for (int seed = 0; seed < CASES; seed++) {
            DenseMatrix b = sparseFactor(ORDER, 7, size, seed);
            DenseMatrix a = Samples.gram(b);
            Graph graph = new Graph(a, 0);
            DenseMatrix prices = symmetricGaussian(seed);
            double best = bestByEnumeration(a, real(prices));
            List<Pricing.Offer> offers = new Pricing(
                            graph, graph.gather(prices.data(), 1), new SplittableRandom(seed), unlimited())
                    .best(5, seed % 2 == 0 ? List.of() : columnsOf(b));
            assertThat(offers)
                    .hasSizeLessThanOrEqualTo(5)
                    .isSortedAccordingTo(Comparator.comparing(offer -> -Math.rint(1e3 * offer.worth())));
            for (Pricing.Offer offer : offers) {
                RealVector x = real(dense(List.of(offer.column()), ORDER)).getColumnVector(0);
                assertThat(isClique(a, offer.column().rows)).isTrue();
                assertThat(x.getMinValue()).isNotNegative();
                assertThat(x.getNorm()).isCloseTo(1, within(1e-12));
                assertThat(offer.worth())
                        .isPositive()
                        .isLessThan(best + 1e-9)
                        .isCloseTo(x.dotProduct(real(prices).operate(x)), within(1e-9));
            }
            nearBest += (offers.isEmpty() ? 0 : offers.get(0).worth()) >= 0.95 * best ? 1 : 0;
        }
        assertThat(nearBest).isGreaterThanOrEqualTo(9 * CASES / 10);
    }

    @Test
    void nothingIsOfferedWhereNoColumnWouldGain() {
        Graph graph = new Graph(Samples.gram(sparseFactor(ORDER, 7, 4, 1)), 0);
        double[] prices =
                graph.gather(Samples.gram(Samples.gaussian(ORDER, 20, 1)).data(), -1);
        assertThat(new Pricing(graph, prices, new SplittableRandom(1), unlimited()).best(5, List.of()))
                .isEmpty();
    }
}
