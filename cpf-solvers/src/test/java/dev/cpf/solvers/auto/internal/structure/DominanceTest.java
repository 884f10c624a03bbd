package dev.cpf.solvers.auto.internal.structure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.DenseMatrix;
import dev.cpf.solvers.auto.internal.Matrices;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DominanceTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static Dominance.Result factor(DenseMatrix a) {
        return Dominance.factor(a, Integer.MAX_VALUE, 1e-12, () -> false);
    }

    private static DenseMatrix bipartite(int half, double diagonal) {
        DenseMatrix a = DenseMatrix.zeros(2 * half, 2 * half);
        for (int i = 0; i < 2 * half; i++) {
            for (int j = 0; j < 2 * half; j++) {
                a.set(i, j, i == j ? diagonal : (i < half) == (j < half) ? 0 : 1.0 / half);
            }
        }
        return a;
    }

    /** The product of one random column for each edge, which leaves the comparison matrix of a tree singular. */
    private DenseMatrix graph(int order, List<int[]> edges, double slack) {
        DenseMatrix b = DenseMatrix.zeros(order, edges.size());
        for (int e = 0; e < edges.size(); e++) {
            for (int end : edges.get(e)) {
                b.set(end, e, random.nextDouble(0.1, 1));
            }
        }
        DenseMatrix a = Matrices.product(b);
        for (int i = 0; i < order; i++) {
            a.set(i, i, a.get(i, i) + slack * random.nextDouble());
        }
        return Matrices.disguise(a, random);
    }

    private static void assertMinimal(DenseMatrix a, int columns) {
        Dominance.Result result = factor(a);
        assertThat(result.verdict()).isEqualTo(Dominance.Verdict.MINIMAL);
        assertThat(result.factor().orElseThrow().columns()).isEqualTo(columns);
        Matrices.assertFactors(a, result.factor().orElseThrow(), 1e-14);
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "10, 1", "30, 1", "30, 1.5"})
    void completeBipartiteGraphsTakeOneColumnAnEdge(int half, double diagonal) {
        for (int trial = 0; trial < 5; trial++) {
            assertMinimal(Matrices.disguise(bipartite(half, diagonal), random), half * half);
        }
    }

    @Test
    void treesTakeAsManyColumnsAsTheirRank() {
        for (int order = 2; order < 120; order += 3) {
            List<int[]> edges = new ArrayList<>();
            for (int i = 1; i < order; i++) {
                edges.add(new int[] {i, order % 2 == 0 ? i - 1 : random.nextInt(i)});
            }
            assertMinimal(graph(order, edges, 0), order - 1);
            assertMinimal(graph(order, edges, 0.1), order);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, 2})
    void cyclesWithBranchesAbsorbTheSpareDiagonal(double slack) {
        for (int length = 4; length < 40; length++) {
            List<int[]> edges = new ArrayList<>();
            for (int i = 0; i < length + 5; i++) {
                edges.add(new int[] {i, i < length ? (i + 1) % length : random.nextInt(i)});
            }
            assertMinimal(graph(length + 5, edges, slack), length + 5);
        }
    }

    @Test
    void aDominantMatrixWithTrianglesIsFactoredButNotCalledMinimal() {
        DenseMatrix a = Matrices.disguise(DenseMatrix.of(new double[][] {{3, 1, 2}, {1, 5, 1}, {2, 1, 3}}), random);

        assertThat(factor(a).verdict()).isEqualTo(Dominance.Verdict.FACTORED);
        Matrices.assertFactors(a, factor(a).factor().orElseThrow(), 1e-15);
    }

    @Test
    void onlyGraphsWithoutTrianglesAreRefuted() throws IOException {
        assertThat(factor(Matrices.example("not-cp-nie")).verdict())
                .isEqualTo(Dominance.Verdict.NOT_COMPLETELY_POSITIVE);
        assertThat(factor(bipartite(4, 1 - 1e-11)).verdict()).isEqualTo(Dominance.Verdict.NOT_COMPLETELY_POSITIVE);
        assertThat(factor(bipartite(4, 1 - 1e-13)).verdict()).isEqualTo(Dominance.Verdict.MINIMAL);
        assertThat(factor(Matrices.example("duer-still")).verdict()).isEqualTo(Dominance.Verdict.UNDECIDED);
    }

    @Test
    void tooFewColumnsOrSeveralBlocksLeaveItUndecided() {
        assertThat(Dominance.factor(bipartite(3, 1), 8, 1e-12, () -> false).verdict())
                .isEqualTo(Dominance.Verdict.UNDECIDED);
        assertThat(factor(DenseMatrix.identity(2, 2)).verdict()).isEqualTo(Dominance.Verdict.UNDECIDED);
        assertMinimal(DenseMatrix.of(new double[][] {{4}}), 1);
    }
}
