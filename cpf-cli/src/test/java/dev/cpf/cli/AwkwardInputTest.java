package dev.cpf.cli;

import static dev.cpf.cli.Run.cpf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cpf.api.DenseMatrix;
import dev.cpf.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rounded, disconnected and degenerate matrices, and what is claimed about them. */
class AwkwardInputTest {
    private static final double[][] FOUR_COLUMNS = {{6, 3, 3, 0}, {3, 5, 1, 3}, {3, 1, 5, 3}, {0, 3, 3, 6}};

    @TempDir
    Path folder;

    private static double[][] planted(int order, int rank, double sparsity, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] a = new double[order][order];
        for (int k = 0; k < rank; k++) {
            double[] column = new double[order];
            Arrays.setAll(column, i -> random.nextDouble() < sparsity ? 0 : random.nextDouble());
            for (int i = 0; i < order; i++) {
                for (int j = 0; j < order; j++) {
                    a[i][j] += column[i] * column[j];
                }
            }
        }
        return a;
    }

    /** Saves the matrix that has these blocks on its diagonal. */
    private Path save(String format, double[][]... blocks) throws IOException {
        int order = Arrays.stream(blocks).mapToInt(block -> block.length).sum();
        List<String> lines = new ArrayList<>();
        for (double[][] block : blocks) {
            int left = lines.size();
            for (double[] part : block) {
                double[] row = new double[order];
                System.arraycopy(part, 0, row, left, part.length);
                lines.add(Arrays.stream(row)
                        .mapToObj(entry -> String.format(Locale.ROOT, format, entry))
                        .collect(Collectors.joining(",")));
            }
        }
        return Files.write(folder.resolve("A.csv"), lines);
    }

    private static String message(Run run) {
        return run.json().get("message").asText();
    }

    @Test
    void fixedDecimalsKeepTheTrueRankWhereSmallRowsCarryTheNoise() throws IOException {
        for (int seed = 0; seed < 12; seed++) {
            JsonNode result = cpf("factor", save("%.6f", planted(30, 5, 0.5, seed)), "--json")
                    .json();
            assertThat(result.get("status").asText()).isEqualTo("factored");
            assertThat(result.get("rank").asInt()).as("seed %d", seed).isEqualTo(5);
        }
    }

    @Test
    void roundedBlocksFactorAtTheirTrueRankAndVerify() throws IOException {
        Path b = folder.resolve("B.csv");
        for (int seed = 0; seed < 6; seed++) {
            for (boolean alone : List.of(true, false)) {
                double[][] block = planted(4, 3, 0, seed);
                Path a = alone
                        ? save("%.5g", block)
                        : save("%.5g", block, planted(9, 2, 0, seed), planted(3, 2, 0, seed));
                assertThat(cpf("factor", a, "--columns", alone ? 3 : 7, "-o", b).exit())
                        .isZero();
                assertThat(cpf("verify", a, b).exit()).isZero();
            }
        }
    }

    @Test
    void noiseWithinTheToleranceDoesNotRaiseTheColumnsNeeded() throws IOException {
        double[][] a = planted(20, 4, 0, 1);
        for (int i = 0; i < a.length; i++) {
            a[i][i] += 1e-7;
        }
        Path file = save("%.17e", a);
        assertThat(cpf("factor", file, "--columns", 4, "--tolerance", 1e-6).exit())
                .isZero();
        assertThat(cpf("factor", file, "--columns", 3, "--tolerance", 1e-6).exit())
                .isEqualTo(2);
        assertThat(cpf("factor", file, "--columns", 4).exit()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"1.9999, true", "1.7001, false"})
    void aVerdictThatRoundingMayHaveCausedSaysSo(double diagonal, boolean isDoubtful) throws IOException {
        double[][] cycle = new double[5][5];
        for (int i = 0; i < 5; i++) {
            cycle[i][i] = diagonal;
            cycle[i][(i + 1) % 5] = 1;
            cycle[(i + 1) % 5][i] = 1;
        }
        Run run = cpf("factor", save("%.4f", cycle));
        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.err().contains("may be the cause")).isEqualTo(isDoubtful);
    }

    @Test
    void theBoundsOfBlocksAddUp() throws IOException {
        Path a = save("%.17e", FOUR_COLUMNS, planted(4, 4, 0, 1));
        JsonNode result = cpf("factor", a, "--columns", "min", "--json").json();
        assertThat(result.get("columnsLowerBound").asInt()).isEqualTo(8);
        assertThat(result.get("minimal").asBoolean()).isTrue();
        assertThat(message(cpf("factor", a, "--columns", 7, "--json"))).contains("needs at least 8");
    }

    @Test
    void aFactorNarrowerThanTheBoundIsNotCalledImpossible() throws IOException {
        assertThat(message(cpf("factor", save("%.0f", FOUR_COLUMNS), "--columns", 3, "--tolerance", 0.5, "--json")))
                .contains("an exact one needs at least 4");
        assertThat(message(cpf("factor", save("%.0f", new double[2][2]), "--json")))
                .contains("zero matrix");
    }

    @Test
    void spareColumnsGiveSamplesWhereTheNarrowestFactorIsUnique() throws IOException {
        Path a = save("%.0f", new double[][] {{4}}, new double[][] {{1}}, new double[][] {{2}});
        assertThat(cpf("factor", a, "--samples", 5, "--columns", 5, "--json")
                        .json()
                        .get("samples")
                        .asInt())
                .isEqualTo(5);
        assertThat(message(cpf("factor", a, "--samples", 5, "--json"))).contains("seems unique");
    }

    @Test
    void openColumnsStayAtTheRankOfAnEasySmallMatrix() throws IOException {
        for (int seed = 0; seed < 8; seed++) {
            assertThat(cpf("factor", save("%.17e", planted(10, 4, 0.2, seed)), "--json")
                            .json()
                            .get("columns")
                            .asInt())
                    .isEqualTo(4);
        }
    }

    @Test
    void theErrorOfASparseFactorIsMeasuredInFull() throws IOException {
        DenseMatrix a = DenseMatrix.zeros(70, 70);
        DenseMatrix b = DenseMatrix.zeros(70, 70);
        for (int i = 0; i < 70; i++) {
            a.set(i, i, 4);
            b.set(i, 69 - i, 2);
        }
        b.set(3, 0, 1);
        MatrixFiles.write(folder.resolve("A.npy"), a, List.of());
        MatrixFiles.write(folder.resolve("B.npy"), b, List.of());
        // The extra entry adds 1 on the diagonal and 2 on each side of it.
        assertThat(cpf("verify", folder.resolve("A.npy"), folder.resolve("B.npy"), "--json")
                        .json()
                        .get("relativeError")
                        .asDouble())
                .isCloseTo(Math.sqrt(9.0 / (70 * 16)), within(1e-15));
    }

    @Test
    void refusalsSayWhatToDo() {
        Path a = Run.example("zhang-li-a1");
        assertThat(cpf("factor", a, "--solver", "repm", "--columns", 1_000_000_000)
                        .err())
                .contains("fewer columns");
        assertThat(cpf("factor", a, "--set", "truncate-rank=2").err()).contains("Solvers that have it: epm, repm");
    }
}
