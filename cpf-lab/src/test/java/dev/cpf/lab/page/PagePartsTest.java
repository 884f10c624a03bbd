package dev.cpf.lab.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.approximate.Clusters;
import dev.cpf.core.internal.fit.Mask;
import dev.cpf.lab.internal.html.Page;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PagePartsTest {
    @Test
    void blockMeansAgreeWithTheFormedMatrix() {
        int order = 2 * Blocks.MOST + 1;
        SplittableRandom random = new SplittableRandom(1);
        DenseMatrix w = DenseMatrix.wrap(order, 2, random.doubles(2L * order).toArray());
        DenseMatrix a = DenseMatrix.zeros(order, order);
        Arrays.setAll(
                a.data(),
                at -> w.get(at / order, 0) * w.get(at % order, 0) + w.get(at / order, 1) * w.get(at % order, 1));
        SparseMatrix sparse = SparseMatrix.wrap(
                order,
                IntStream.rangeClosed(0, order).map(i -> i * order).toArray(),
                IntStream.range(0, order * order).map(at -> at % order).toArray(),
                a.data());
        Blocks blocks = new Blocks(w, Clusters.of(w).assignments());

        DenseMatrix means = blocks.means(a, Mask.NONE);

        // Blocks have three rows, and the last has one.
        int last = blocks.rowAt(order - 1);
        assertThat(means.get(0, means.columns() - 1))
                .isCloseTo(
                        IntStream.range(0, 3)
                                        .mapToDouble(place -> a.get(blocks.rowAt(place), last))
                                        .sum()
                                / 3,
                        within(1e-14));
        assertThat(blocks.means(sparse, Mask.NONE)).isEqualTo(means);
        DenseMatrix fromRoot = blocks.meansOfProduct(w);
        assertThat(IntStream.range(0, means.data().length)
                        .mapToDouble(at -> Math.abs(fromRoot.data()[at] - means.data()[at]))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-14);
    }

    @Test
    void rowsComeByClusterThenStrengthAndTheUnassignedLast() {
        DenseMatrix factor = DenseMatrix.of(new double[][] {{0, 0}, {0, 1}, {2, 1}, {3, 0}});
        Blocks blocks = new Blocks(factor, Clusters.of(factor).assignments());
        assertThat(IntStream.range(0, 4).map(blocks::rowAt)).containsExactly(3, 2, 1, 0);
        assertThat(blocks.runs())
                .containsExactly(new Blocks.Run(0, 0, 2), new Blocks.Run(1, 2, 3), new Blocks.Run(-1, 3, 4));
    }

    @Test
    void aLongCurveIsThinnedEvenlyAndKeepsItsEnds() {
        Curve curve = new Curve(0);
        for (int i = 1; i <= 100_000; i++) {
            curve.add(-i, i);
        }
        double[] kept = curve.iterations();
        assertThat(kept)
                .hasSizeBetween(Curve.MOST_POINTS / 2, Curve.MOST_POINTS)
                .startsWith(1)
                .endsWith(100_000);
        assertThat(IntStream.range(1, kept.length - 1)
                        .mapToDouble(i -> kept[i] - kept[i - 1])
                        .distinct())
                .hasSize(1);
        assertThat(curve.gradientNorms()).containsExactly(kept);
        assertThat(curve.lastValue()).isEqualTo(-100_000);
    }

    @Test
    void aSparseMatrixOf200000RowsGivesASmallPage() {
        int order = 200_000;
        double[] ones = new double[order];
        Arrays.fill(ones, 1);
        SparseMatrix identity = SparseMatrix.wrap(
                order,
                IntStream.rangeClosed(0, order).toArray(),
                IntStream.range(0, order).toArray(),
                ones);
        Page page = new Page("");
        new MatrixSections(identity, false, DenseMatrix.wrap(order, 1, ones), List.of()).addTo(page, Mask.NONE);
        assertThat(page.toHtml())
                .contains("mean over 556 rows", "and 199988 more")
                .hasSizeLessThan(100_000);
    }
}
