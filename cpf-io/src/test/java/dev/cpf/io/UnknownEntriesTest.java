package dev.cpf.io;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.Symmetrization;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnknownEntriesTest {
    private static final ReadOptions UNKNOWN = unknown().build();

    private static ReadOptions.Builder unknown() {
        return ReadOptions.builder().unknownEntries(true);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,0.5,\n0.5,2,0.25\n,0.25,3\n",
                "1\t0.5\t\n0.5\t2\t0.25\n\t0.25\t3\n",
                "1 0.5 nan\n0.5 2 0.25\nnan 0.25 3\n",
                "1;0,5;#N/A\n0,5;2;0,25\n#N/A;0,25;3\n",
                ",0,1,2\n0,1,0.5,\n1,0.5,2,0.25\n2,,0.25,3\n",
                "\"V1\" \"V2\" \"V3\"\n\"1\" 1 0.5 NA\n\"2\" 0.5 2 0.25\n\"3\" NA 0.25 3\n",
                "[[1, 0.5, null], [0.5, 2, 0.25], [null, 0.25, 3]]",
                "np.array([[1, 0.5, np.nan], [0.5, 2, 0.25], [np.nan, 0.25, 3]])",
                "structure(c(1, 0.5, NA, 0.5, 2, 0.25, NA, 0.25, 3), dim = c(3L, 3L))",
                "%%MatrixMarket matrix array real symmetric\n3 3\n1\n0.5\nnan\n2\n0.25\n3\n",
                "%%MatrixMarket matrix coordinate real symmetric\n3 3 6\n1 1 1\n2 1 .5\n3 1 1e308\n2 2 2\n3 2 .25\n3 3 3\n",
                "# name: A\n# type: matrix\n# rows: 3\n# columns: 3\n 1 0.5 NA\n 0.5 2 0.25\n NaN 0.25 3\n"
            })
    void missingEntriesAreUnknownOnRequestAndOtherwisePointToApproximate(String text) {
        MatrixFile file = Samples.read(text, UNKNOWN);
        assertThat(entries(file)).containsExactly(1, 0.5, NaN, 0.5, 2, 0.25, NaN, 0.25, 3);
        assertThat(file.warnings()).isEmpty();
        assertThatThrownBy(() -> Samples.read(text)).hasMessageContaining("cpf approximate");
    }

    @Test
    void aRowWithNothingKnownIsNoMarginOrFootnote() {
        for (String text : new String[] {
            "1,2,\n2,5,\n,,\n",
            "a,b,c\n1,2,\n2,5,\n,,\n",
            "0,1,2\n1,2,\n2,5,\n,,\n",
            ",a,b,c\na,1,2,\nb,2,5,\nc,,,\n",
            "a,1,2,\nb,2,5,\nc,,,\n",
            "V1\tV2\tV3\n1\t1\t2\t\n2\t2\t5\t\n3\t\t\t\n"
        }) {
            assertThat(entries(Samples.read(text, UNKNOWN)))
                    .as(text)
                    .containsExactly(1, 2, NaN, 2, 5, NaN, NaN, NaN, NaN);
        }
        for (String text : new String[] {
            ",,\n,1,2\n,2,5\n",
            ",a,b,c\na,,,\nb,,1,2\nc,,2,5\n",
            "a,,,\nb,,1,2\nc,,2,5\n",
            "[,1] [,2] [,3]\n[1,] NA NA NA\n[2,] NA 1 2\n[3,] NA 2 5\n"
        }) {
            assertThat(entries(Samples.read(text, UNKNOWN)))
                    .as(text)
                    .containsExactly(NaN, NaN, NaN, NaN, 1, 2, NaN, 2, 5);
        }
        ReadOptions rows = unknown().rectangular(true).build();
        assertThat(entries(Samples.read(",0.5,\n,,\n,1.5,\n", rows)))
                .containsExactly(NaN, 0.5, NaN, NaN, NaN, NaN, NaN, 1.5, NaN);
    }

    @ParameterizedTest
    @MethodSource("dev.cpf.io.Samples#saved")
    void aFileWithNothingMissingReadsTheSame(Path file) {
        assertThat(MatrixFiles.read(file, UNKNOWN).matrix().toDense()).isEqualTo(Samples.CLEAN);
    }

    @Test
    void anEmptyDiagonalIsNoCornerOfLabels() {
        assertThat(entries(Samples.read(",0.2,0.7\n0.2,,0.4\n0.7,0.4,\n", UNKNOWN)))
                .containsExactly(NaN, 0.2, 0.7, 0.2, NaN, 0.4, 0.7, 0.4, NaN);
    }

    @Test
    void aMissingTriangleIsMirrored(@TempDir Path folder) {
        Path binary = folder.resolve("A.npy");
        MatrixFiles.write(binary, DenseMatrix.of(new double[][] {{1, NaN, NaN}, {2, 3, NaN}, {NaN, 4, 5}}));
        for (MatrixFile file :
                new MatrixFile[] {MatrixFiles.read(binary, UNKNOWN), Samples.read("1,,\n2,3,\nNA,4,5\n", UNKNOWN)}) {
            assertThat(entries(file)).containsExactly(1, 2, NaN, 2, 3, 4, NaN, 4, 5);
            assertThat(file.warnings()).singleElement().asString().contains("lower triangle");
        }
    }

    @Test
    void aShortLineIsStillRefusedAndEmptyMayStillBeZero() {
        assertThatThrownBy(() -> Samples.read("1,2,3\n2,1,4\n3,4\n", UNKNOWN)).hasMessageContaining("line 3");
        assertThat(entries(Samples.read(
                        "NA,,1\n,2,1\n1,1,2\n", unknown().emptyAsZero(true).build())))
                .containsExactly(NaN, 0, 1, 0, 2, 1, 1, 1, 2);
    }

    @Test
    void anEdgeKeepsAZeroOrUnknownWeight() {
        SparseMatrix graph = edges("a,b,0\nb,c,NA\na,c,\nc,a,2\nc,d,\n", UNKNOWN);
        assertThat(graph.values()).containsExactly(0, 2, 0, NaN, 2, NaN, NaN, NaN);
    }

    @Test
    void directedEdgesAreMergedAsTheirMatrixIs() {
        String text = "a,b,4\nb,a,2\nb,c,6\n";
        ReadOptions.Builder mean = ReadOptions.builder().symmetrize(Symmetrization.MEAN);
        assertThat(edges(text, mean.build()).values()).containsExactly(3, 3, 3, 3);
        assertThat(edges(text, mean.absentUnknown(true).build()).values()).containsExactly(3, 3, 6, 6);
    }

    @Test
    void symmetrizingIsExactAndFillsWhatOneSideLacks() {
        String text = "1,0.1,NA\n1/3,1,0.7\n0.3,0.7,1\n";
        ReadOptions.Builder options = ReadOptions.builder().exact(true);
        ExactEntries mean = Samples.read(
                        text, options.symmetrize(Symmetrization.MEAN).build())
                .exactEntries();
        assertThat(mean.numerator(0, 1) + "/" + mean.denominator(1, 0)).isEqualTo("13/60");
        assertThat(mean.numerator(0, 2) + "/" + mean.denominator(2, 0)).isEqualTo("3/10");
        ExactEntries max = Samples.read(
                        text, options.symmetrize(Symmetrization.MAX).build())
                .exactEntries();
        assertThat(max.numerator(0, 1) + "/" + max.denominator(1, 0)).isEqualTo("1/3");
        assertThatThrownBy(() -> Samples.read("1,NA,2\nNA,1,3\n4,5,1\n", options.build()))
                .hasMessageContainingAll("row 2, column 1", "cpf approximate");
    }

    @ParameterizedTest
    @EnumSource(Symmetrization.class)
    void aSparseMatrixStaysSparse(Symmetrization rule) {
        Random random = new Random(1);
        int[][] given = new int[9][9];
        StringBuilder text = new StringBuilder("%%MatrixMarket matrix coordinate real general\n9 9 30\n");
        for (int count = 0; count < 30; count++) {
            int i = random.nextInt(9);
            int j = random.nextInt(9);
            int value = random.nextInt(9) - 3;
            given[i][j] += value;
            text.append(i + 1)
                    .append(' ')
                    .append(j + 1)
                    .append(' ')
                    .append(value)
                    .append('\n');
        }
        MatrixFile file = Samples.read(
                text.toString(), ReadOptions.builder().symmetrize(rule).build());
        assertThat(file.matrix()).isInstanceOf(SparseMatrix.class);
        for (int i = 0; i < 9; i++) {
            for (int j = 0; j < 9; j++) {
                assertThat(file.matrix().get(i, j))
                        .isEqualTo(
                                rule == Symmetrization.MAX
                                        ? Math.max(given[i][j], given[j][i])
                                        : (given[i][j] + given[j][i]) / 2.0);
            }
        }
    }

    private static SparseMatrix edges(String text, ReadOptions options) {
        return (SparseMatrix)
                MatrixFiles.readEdges(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "input", options)
                        .matrix();
    }

    private static double[] entries(MatrixFile file) {
        return file.matrix().toDense().data();
    }
}
