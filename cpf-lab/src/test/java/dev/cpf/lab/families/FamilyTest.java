package dev.cpf.lab.families;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FamilyTest {
    static Instance generate(String family, String parameters, long seed) {
        Map<String, String> values = Stream.of(parameters.split(" "))
                .filter(pair -> !pair.isEmpty())
                .collect(Collectors.toMap(pair -> pair.split("=")[0], pair -> pair.split("=")[1]));
        return Family.named(family).with(values).generate(seed);
    }

    static RealMatrix real(DenseMatrix matrix) {
        return MatrixUtils.createRealMatrix(matrix.toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "a1,'',4,3",
        "a2,'',5,3",
        "a3,k=4,8,7",
        "a4,'',12,10",
        "arrow,order=7,7,7",
        "folded-normal,order=9,9,9",
        "planted,order=30 rank=5 profile=convex smallest=1e-4 sparsity=10%,30,5",
        "planted,order=6 rank=6 entries=integer sparsity=0.3,6,6",
        "planted,order=20 rank=1 entries=exponential profile=linear,20,1"
    })
    void rankAndRootAgreeWithAnotherLibrary(String family, String parameters, int order, int rank) {
        Instance instance = generate(family, parameters, 3);
        RealMatrix a = real(instance.matrix());
        RealMatrix w = real(instance.root());
        assertThat(instance.order()).isEqualTo(order);
        assertThat(a).isEqualTo(a.transpose());
        assertThat(new SingularValueDecomposition(a).getRank())
                .isEqualTo(rank)
                .isEqualTo(instance.rank())
                .isEqualTo(w.getColumnDimension());
        assertThat(a.subtract(w.multiply(w.transpose())).getFrobeniusNorm()).isLessThan(1e-14 * a.getFrobeniusNorm());
    }

    @ParameterizedTest
    @CsvSource({"constant,1,1", "linear,0.55,0.1", "concave,0.7,0.1", "convex,0.3701241938582618,0.1"})
    void columnsFollowTheProfile(String profile, double middle, double last) {
        DenseMatrix b = generate("planted", "rank=5 sparsity=0.13 profile=" + profile, 1)
                .factor()
                .orElseThrow();
        assertThat(Arrays.stream(b.data()).filter(entry -> entry == 0).count()).isEqualTo(130);
        assertThat(real(b).getColumnVector(0).getNorm()).isCloseTo(1, within(1e-14));
        assertThat(real(b).getColumnVector(2).getNorm()).isCloseTo(middle, within(1e-14));
        assertThat(real(b).getColumnVector(4).getNorm()).isCloseTo(last, within(1e-14));
    }

    @Test
    void theRootIsTheSameForAnyFactorOfTheMatrix() {
        Instance instance = generate("planted", "order=25 rank=4", 5);
        assertThat(instance.root().data())
                .containsExactly(Gram.root(instance.matrix(), 4).data(), within(1e-12));
    }

    @Test
    void a2IsThePapersProduct() {
        double a = (Math.sqrt(5) - 1) / 4;
        double b = (Math.sqrt(5) + 1) / 4;
        RealMatrix w = MatrixUtils.createRealMatrix(new double[][] {
            {1, 0, 1}, {a, Math.sqrt(b), 1}, {-b, Math.sqrt(a), 1}, {-b, -Math.sqrt(a), 1}, {a, -Math.sqrt(b), 1}
        });
        RealMatrix d = MatrixUtils.createRealDiagonalMatrix(new double[] {2, Math.sqrt(5), (3 + Math.sqrt(5)) / 2});
        assertThat(w.multiply(d)
                        .multiply(w.transpose())
                        .subtract(real(generate("a2", "", 0).matrix()))
                        .getNorm())
                .isLessThan(1e-14);
    }

    @Test
    void seedsDecideAndEntriesHaveTheirDistribution() {
        DenseMatrix folded = generate("folded-normal", "order=100", 1).factor().orElseThrow();
        assertThat(Arrays.stream(folded.data()).average().orElseThrow())
                .isCloseTo(Math.sqrt(2 / Math.PI), within(0.02));
        assertThat(generate("folded-normal", "order=100", 1).factor()).contains(folded);
        assertThat(generate("folded-normal", "order=100", 2).factor().orElseThrow())
                .isNotEqualTo(folded);
        Instance sparse = generate("planted", "rank=2 entries=integer sparsity=0.5", 1);
        assertThat(sparse.factor().orElseThrow().data()).containsOnly(0, 1, 2, 3);
        assertThat(sparse.order()).isBetween(130, 170);
    }

    @ParameterizedTest
    @CsvSource({
        "plantd,'',the families are planted", "planted,size=3,no parameter 'size'", "planted,order=5,from 1 to 5",
        "planted,sparsity=10,below 1", "planted,smallest=NaN,above 0", "planted,profile=flat,one of constant",
        "a3,k=2.5,whole number", "planted,order=4 rank=4 sparsity=0.9,full rank"
    })
    void badParametersAreNamed(String family, String parameters, String message) {
        assertThatThrownBy(() -> generate(family, parameters, 0))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
