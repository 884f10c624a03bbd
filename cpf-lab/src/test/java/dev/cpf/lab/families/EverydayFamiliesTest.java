package dev.cpf.lab.families;

import static dev.cpf.lab.families.FamilyTest.generate;
import static dev.cpf.lab.families.FamilyTest.real;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EverydayFamiliesTest {
    private static DenseMatrix matrix(String family, String parameters) {
        return generate(family, parameters, 1).matrix();
    }

    private static DenseMatrix factor(String family, String parameters) {
        return generate(family, parameters, 1).factor().orElseThrow();
    }

    private static DoubleStream diagonal(DenseMatrix a) {
        return IntStream.range(0, a.rows()).mapToDouble(i -> a.get(i, i));
    }

    private static DoubleStream offDiagonal(DenseMatrix a) {
        return IntStream.range(0, a.data().length)
                .filter(at -> at % (a.rows() + 1) != 0)
                .mapToDouble(at -> a.data()[at]);
    }

    private static double[] columnSums(DenseMatrix b) {
        return Arrays.stream(b.transpose().toArray())
                .mapToDouble(column -> Arrays.stream(column).sum())
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "sparse-features,order=20 features=30",
        "sparse-features,order=30 features=25 density=0",
        "cooccurrence,order=15",
        "cooccurrence,order=15 baskets=4",
        "consensus,order=40 runs=4",
        "consensus,order=12 flip=0",
        "burt,variables=4",
        "jaccard,order=20",
        "neighbours,order=24",
        "neighbours,order=5 degree=4",
        "kinship,order=25 founders=4",
        "moving-sum,order=12",
        "banded,order=15",
        "tail-dependence,order=20 storms=7",
        "gaussian,order=15",
        "jaccard,order=1",
        "kinship,order=1 founders=1"
    })
    void rankRootAndFactorAgreeWithAnotherLibrary(String family, String parameters) {
        Instance instance = generate(family, parameters, 2);
        RealMatrix a = real(instance.matrix());
        RealMatrix w = real(instance.root());
        assertThat(generate(family, parameters, 2).matrix()).isEqualTo(instance.matrix());
        assertThat(a).isEqualTo(a.transpose());
        assertThat(Arrays.stream(instance.matrix().data()).min().orElseThrow()).isNotNegative();
        assertThat(diagonal(instance.matrix())).allMatch(entry -> entry > 0);
        assertThat(new SingularValueDecomposition(a).getRank())
                .isEqualTo(instance.rank())
                .isEqualTo(w.getColumnDimension());
        assertThat(a.subtract(w.multiply(w.transpose())).getFrobeniusNorm()).isLessThan(1e-13 * a.getFrobeniusNorm());
        instance.factor()
                .ifPresent(b -> assertThat(a.subtract(real(b).multiply(real(b).transpose()))
                                .getFrobeniusNorm())
                        .isLessThan(1e-15 * a.getFrobeniusNorm()));
    }

    @Test
    void theCpRankIsClaimedOnlyForIndependentColumns() {
        assertThat(generate("banded", "order=15", 1).cpRank()).hasValue(15);
        assertThat(generate("tail-dependence", "order=20 storms=7", 1).cpRank()).hasValue(7);
        assertThat(generate("consensus", "order=40 runs=4", 1).cpRank()).isEmpty();
        assertThat(generate("cooccurrence", "", 1).cpRank()).isEmpty();
        assertThat(generate("gaussian", "", 1).cpRank()).isEmpty();
    }

    @Test
    void sparseFeaturesHaveTheirDensity() {
        DoubleSummaryStatistics nonzeros = Arrays.stream(
                        factor("sparse-features", "order=1000 features=400 density=10%")
                                .data())
                .filter(entry -> entry > 0)
                .summaryStatistics();
        assertThat(nonzeros.getCount() / 400_000.0).isCloseTo(0.1 + 0.9 / 400, within(0.002));
        assertThat(nonzeros.getAverage()).isCloseTo(0.5, within(0.02));
    }

    @Test
    void basketsArePoissonAndPopularityIsAPowerLaw() {
        double[] sizes = columnSums(factor("cooccurrence", "order=40 baskets=5000"));
        assertThat(Arrays.stream(sizes).average().orElseThrow()).isCloseTo(5, within(0.1));
        assertThat(Arrays.stream(sizes)
                        .map(size -> (size - 5) * (size - 5))
                        .average()
                        .orElseThrow())
                .isCloseTo(4, within(0.3));
        DenseMatrix single = matrix("cooccurrence", "order=4 baskets=25000 basket-size=1 skew=1");
        assertThat(diagonal(single).toArray()).containsExactly(new double[] {12_000, 6000, 4000, 3000}, within(250.0));
    }

    @Test
    void consensusHasTheSharesThatItsNoiseImplies() {
        DenseMatrix a = matrix("consensus", "order=30 groups=3 runs=1000 flip=0.3");
        assertThat(diagonal(a)).containsOnly(1.0);
        // An item keeps its label with chance 0.8, and takes each other with 0.1.
        assertThat(offDiagonal(a).filter(share -> share > 0.4).average().orElseThrow())
                .isCloseTo(0.66, within(0.01));
        assertThat(offDiagonal(a).filter(share -> share < 0.4).average().orElseThrow())
                .isCloseTo(0.17, within(0.01));
    }

    @Test
    void aBurtTableHasEvenMarginsAndSheppardsAssociation() {
        DenseMatrix a = matrix("burt", "variables=3 levels=2 people=6000");
        assertThat(diagonal(a)).containsOnly(3000.0);
        assertThat(a.get(0, 1)).isZero();
        assertThat(a.get(0, 2) + a.get(0, 3)).isEqualTo(3000);
        // Two normals of correlation 1/2 are both below their medians with chance 1/4 + asin(1/2) / (2 pi) = 1/3.
        assertThat(a.get(2, 4)).isCloseTo(2000, within(60.0));
    }

    @Test
    void jaccardIsIntersectionOverUnion() {
        DenseMatrix sets = DenseMatrix.of(new double[][] {{1, 1, 1, 0, 0}, {0, 1, 1, 1, 1}, {1, 0, 0, 0, 0}});
        assertThat(Counts.jaccard(sets).data()).containsExactly(1, 0.4, 1.0 / 3, 0.4, 1, 0, 1.0 / 3, 0, 1);
        assertThat(offDiagonal(matrix("jaccard", "order=30 features=2000 density=0.4"))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.4 / (2 - 0.4), within(0.01));
    }

    @Test
    void theGraphOfNeighboursHasItsDegreeAndCommunities() {
        DenseMatrix joined = factor("neighbours", "order=200 groups=4 degree=10 mixing=0.2");
        assertThat(joined).isEqualTo(joined.transpose());
        assertThat(diagonal(joined)).containsOnly(1.0);
        assertThat(offDiagonal(joined).sum()).isEqualTo(2000);
        double between = IntStream.range(0, 40_000)
                .filter(at -> at / 200 % 4 != at % 4)
                .mapToDouble(at -> joined.data()[at])
                .sum();
        assertThat(between / 2000).isCloseTo(0.2, within(0.04));
    }

    @Test
    void kinshipFollowsTheTabularMethod() {
        int[][] parents = {{}, {}, {0, 1}, {0, 1}, {2, 3}, {2, 4}, {4, 5}};
        double[][] table = new double[7][7];
        for (int child = 0; child < 7; child++) {
            int[] pair = parents[child];
            table[child][child] = pair.length == 0 ? 1 : 1 + table[pair[0]][pair[1]] / 2;
            for (int elder = 0; pair.length > 0 && elder < child; elder++) {
                table[child][elder] = (table[pair[0]][elder] + table[pair[1]][elder]) / 2;
                table[elder][child] = table[child][elder];
            }
        }
        assertThat(Gram.ofRows(Covariances.geneFlow(parents)).data())
                .containsExactly(DenseMatrix.of(table).data(), within(1e-15));
        assertThat(diagonal(matrix("kinship", "")))
                .allMatch(self -> self > 1 - 1e-14 && self < 2)
                .anyMatch(self -> self > 1.01);
    }

    @Test
    void movingSumsHaveATriangularCovariance() {
        assertThat(matrix("moving-sum", "order=9 window=4"))
                .isEqualTo(Classics.square(9, (i, j) -> Math.max(0, 4 - Math.abs(i - j))));
    }

    @Test
    void aBandKeepsItsNonzerosButNotItsPlace() {
        DenseMatrix a = matrix("banded", "order=30 width=3");
        assertThat(offDiagonal(a).filter(entry -> entry > 0).count()).isEqualTo(2 * (29 + 28));
        assertThat(IntStream.range(1, 30).filter(i -> a.get(i - 1, i) > 0).count())
                .isLessThan(15);
    }

    @Test
    void eachStormAddsOneToTheTrace() {
        assertThat(diagonal(matrix("tail-dependence", "")).sum()).isCloseTo(40, within(1e-12));
    }

    @Test
    void aGaussianKernelComesFromPointsOfItsDimension() {
        DenseMatrix a = matrix("gaussian", "order=60 dimension=3 length=0.5");
        DenseMatrix squaredDistances = Classics.square(60, (i, j) -> -2 * 0.25 * Math.log(a.get(i, j)));
        assertThat(offDiagonal(squaredDistances).average().orElseThrow()).isCloseTo(3 / 6.0, within(0.07));
        DenseMatrix fromFirst = Classics.square(
                60,
                (i, j) -> (squaredDistances.get(0, i) + squaredDistances.get(0, j) - squaredDistances.get(i, j)) / 2);
        assertThat(Arrays.stream(new EigenDecomposition(real(fromFirst)).getRealEigenvalues())
                        .filter(value -> Math.abs(value) > 1e-9))
                .hasSize(3)
                .allMatch(value -> value > 0);
    }

    @ParameterizedTest
    @CsvSource({
        "jaccard,density=20,from 0 to 1", "kinship,founders=1,from 2 to 150", "burt,people=2,at least the levels",
        "neighbours,degree=60,from 0 to 59", "gaussian,length=0,from 0.000001", "banded,width=0,from 1 to 60",
        "cooccurrence,order=40000 baskets=1e6,from 1 to 25000"
    })
    void badParametersAreNamed(String family, String parameters, String message) {
        assertThatThrownBy(() -> generate(family, parameters, 0))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
