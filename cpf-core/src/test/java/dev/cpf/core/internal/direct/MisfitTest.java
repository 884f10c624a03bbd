package dev.cpf.core.internal.direct;

import static dev.cpf.core.internal.direct.Fixtures.ALGEBRA;
import static dev.cpf.core.internal.direct.Fixtures.columnsOf;
import static dev.cpf.core.internal.direct.Fixtures.dense;
import static dev.cpf.core.internal.direct.Fixtures.real;
import static dev.cpf.core.internal.direct.Fixtures.sparseFactor;
import static dev.cpf.core.internal.direct.Fixtures.unlimited;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.Samples;
import dev.cpf.core.internal.linear.Rows;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MisfitTest {
    private static final int ORDER = 40;
    private static final int RANK = 14;

    /** With fewer columns than rows and few entries in each, A has a null space and zeros. */
    private static DenseMatrix planted(int size) {
        return Rows.normalized(sparseFactor(ORDER, RANK, size, 1));
    }

    private static Misfit misfit(String kind, DenseMatrix b) {
        DenseMatrix a = Samples.gram(b);
        return switch (kind) {
            case "entries" -> new EntryMisfit(Subject.of(b, a), ALGEBRA, unlimited());
            case "edges" -> new EdgeMisfit(new Graph(a, 0), ALGEBRA, unlimited());
            default -> new RootMisfit(Spectrum.ofRoot(b, ALGEBRA), ALGEBRA, unlimited());
        };
    }

    private static double[] shaken(double[] x, double size) {
        SplittableRandom random = new SplittableRandom(2);
        return Arrays.stream(x).map(entry -> entry + size * random.nextDouble()).toArray();
    }

    private static void assertGradient(Misfit misfit, Support support) {
        double[] x = shaken(support.values, 0.2);
        double[] gradient = new double[x.length];
        // What the array held before must not matter.
        Arrays.fill(gradient, 7);
        double value = misfit.evaluate(support, x, gradient);
        double[] ignored = new double[x.length];
        double step = 1e-5;
        for (int at = 0; at < x.length; at += 1 + x.length / 50) {
            double[] moved = x.clone();
            moved[at] = x[at] + step;
            double above = misfit.evaluate(support, moved, ignored);
            moved[at] = x[at] - step;
            double below = misfit.evaluate(support, moved, ignored);
            assertThat(gradient[at]).isCloseTo((above - below) / (2 * step), within(1e-7 * (1 + value)));
        }
    }

    @ParameterizedTest
    @CsvSource({"entries, 0", "entries, 0.1", "entries, 1", "edges, 0", "edges, 1", "root, 0", "root, 1"})
    void theGradientMatchesFiniteDifferences(String kind, double firmness) {
        DenseMatrix b = planted(6);
        Misfit misfit = misfit(kind, b);
        misfit.weigh(1e-2, firmness);
        assertGradient(misfit, misfit.support(columnsOf(b)));
    }

    /** Short columns are multiplied by indices, and long ones densely. These ignore the cliques of A. */
    @ParameterizedTest
    @ValueSource(ints = {3, 30})
    void theGradientOfTheEntriesHoldsOnAnySupport(int size) {
        Misfit misfit = misfit("entries", planted(6));
        misfit.weigh(1e-2, 1);
        assertGradient(misfit, Support.of(columnsOf(sparseFactor(ORDER, 20, size, 3))));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 30, 2000})
    void productsMatchTheDefinition(int size) {
        DenseMatrix b = sparseFactor(ORDER, 110, size, 4);
        DenseMatrix square = Samples.gram(Samples.gaussian(ORDER, 3, 5));
        DenseMatrix basis = Samples.gaussian(ORDER, 5, 6);
        Support support = Support.of(columnsOf(b));
        Products products = new Products(ORDER, ALGEBRA, unlimited());
        products.use(support, support.values);

        double[] gram = new double[ORDER * ORDER];
        products.square(gram);
        assertThat(gram).containsExactly(Samples.gram(b).data(), within(1e-11));

        double[] image = new double[support.values.length];
        products.times(square.data(), image);
        double[] whole = Samples.product(square, b).transpose().data();
        double[] entries = b.transpose().data();
        assertThat(image)
                .containsExactly(
                        IntStream.range(0, whole.length)
                                .filter(at -> entries[at] > 0)
                                .mapToDouble(at -> whole[at])
                                .toArray(),
                        within(1e-11));

        assertThat(Math.sqrt(products.squaresAlong(basis)))
                .isCloseTo(real(b).transposeMultiply(real(basis)).getFrobeniusNorm(), within(1e-11));
    }

    @ParameterizedTest
    @ValueSource(strings = {"entries", "edges", "root"})
    void itVanishesAtAFactorAndNearbyReportsTheTrueError(String kind) {
        DenseMatrix b = planted(6);
        Misfit misfit = misfit(kind, b);
        misfit.weigh(1e-2, 1);
        Support support = misfit.support(columnsOf(b));
        double[] gradient = new double[support.values.length];
        assertThat(misfit.evaluate(support, support.values, gradient)).isCloseTo(0, within(1e-20));
        assertThat(misfit.error()).isLessThan(1e-13);

        double[] x = shaken(support.values, 1e-6);
        assertThat(misfit.evaluate(support, x, gradient)).isPositive();
        double error = Samples.error(Samples.gram(b), dense(support.columns(x), ORDER), true);
        assertThat(misfit.error()).isCloseTo(error, within(1e-4 * error));
    }

    /** A new column t x changes the misfit by -t^2 x' P x / 2, which is what pricing relies on. */
    @ParameterizedTest
    @ValueSource(strings = {"entries", "edges"})
    void thePricesAreTheSlopeAlongANewColumn(String kind) {
        DenseMatrix b = planted(6);
        Graph graph = new Graph(Samples.gram(b), 0);
        Misfit misfit = misfit(kind, b);
        misfit.weigh(1e-2, 1);
        Support support = misfit.support(columnsOf(b));
        double[] x = support.values.clone();
        Arrays.fill(x, 0, support.starts[1], 0);
        double without = misfit.evaluate(support, x, new double[x.length]);
        double[] prices = misfit.prices();

        double length = 1e-3;
        Column added = columnsOf(b).get(0);
        double worth = 0;
        for (int k = 0; k < added.size(); k++) {
            for (int l = 0; l < added.size(); l++) {
                worth += added.values[k] * added.values[l] * prices[graph.slot(added.rows[k], added.rows[l])];
            }
        }
        for (int at = 0; at < support.starts[1]; at++) {
            x[at] = length * support.values[at];
        }
        double gain = without - misfit.evaluate(support, x, new double[x.length]);
        assertThat(2 * gain / (length * length)).isCloseTo(worth, within(1e-4 * Math.abs(worth)));
    }
}
