package dev.cpf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cpf.api.DenseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What `factor` says has to be true, and no matrix may crash a command. */
class ClaimsTest {
    @TempDir
    Path folder;

    /** Rows are set apart by semicolons. */
    private Path file(String name, String rows) throws IOException {
        return Files.writeString(folder.resolve(name), rows.replace(';', '\n'));
    }

    private Path file(String name, String format, DenseMatrix a) throws IOException {
        return file(
                name,
                Arrays.stream(a.toArray())
                        .map(row -> Arrays.stream(row)
                                .mapToObj(x -> format.equals("single")
                                        ? Double.toString((float) x)
                                        : String.format(Locale.ROOT, format, x))
                                .collect(Collectors.joining(",")))
                        .collect(Collectors.joining(";")));
    }

    private static JsonNode factor(Path a, Object... options) {
        return Run.cpf(Stream.concat(Stream.of("factor", a, "--json", "--threads", 1), Stream.of(options))
                        .toArray())
                .json();
    }

    private static String status(JsonNode result) {
        return result.path("status").asText();
    }

    private static String coveringTolerance(JsonNode result) {
        Matcher named = Pattern.compile("Rounding.*--tolerance (\\S+)")
                .matcher(result.path("warnings").toString());
        assertThat(named.find()).as(result.toString()).isTrue();
        return named.group(1);
    }

    private static DenseMatrix gram(DenseMatrix b) {
        DenseMatrix a = DenseMatrix.zeros(b.rows(), b.rows());
        Arrays.setAll(
                a.data(),
                at -> IntStream.range(0, b.columns())
                        .mapToDouble(k -> b.get(at / b.rows(), k) * b.get(at % b.rows(), k))
                        .sum());
        return a;
    }

    /** On the boundary of the cone: a tree, a cycle of five rows with rank 4, or a low rank; at times beside a large block. */
    private static DenseMatrix boundaryFactor(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int rows = seed % 3 == 1 ? 5 : 4 + random.nextInt(4);
        int columns = seed % 3 == 0 ? rows - 1 : seed % 3 == 1 ? 5 : 2;
        int extra = seed % 2 * 12;
        DenseMatrix b = DenseMatrix.zeros(rows + extra, columns + seed % 2);
        for (int k = 0; k < columns; k++) {
            if (seed % 3 == 0) {
                b.set(k + 1, k, random.nextDouble(0.2, 1));
                b.set(random.nextInt(k + 1), k, random.nextDouble(0.2, 1));
            } else if (seed % 3 == 1) {
                double size = random.nextDouble(0.2, 1);
                b.set(k, k, size);
                b.set((k + 1) % 5, k, size);
            } else {
                for (int i = 0; i < rows; i++) {
                    b.set(i, k, i == k ? 0 : random.nextDouble(0.2, 1));
                }
            }
        }
        for (int i = rows; i < b.rows(); i++) {
            b.set(i, columns, 1);
        }
        return b;
    }

    @ParameterizedTest
    @ValueSource(strings = {"%.2f", "%.3g", "%.4f", "%.6g", "single"})
    void aRoundedMatrixIsNotRefutedWhereItsFactorIsAcceptedNorWithoutAWarning(String format) throws IOException {
        for (int seed = 0; seed < 12; seed++) {
            DenseMatrix b = boundaryFactor(seed);
            Path a = file("a.csv", format, gram(b));
            Path original = file("b.csv", "%.17g", b);

            JsonNode result = factor(a, "--set", "attempts=1");

            assertThat(status(result)).isIn("factored", "not-found", "not-cp");
            if (status(result).equals("not-cp")) {
                assertThat(Run.cpf("verify", a, original).exit())
                        .as("seed %d", seed)
                        .isEqualTo(3);
                assertThat(Run.cpf("verify", a, original, "--tolerance", coveringTolerance(result))
                                .exit())
                        .as("seed %d", seed)
                        .isZero();
            }
        }
    }

    @Test
    void noRuleRefutesAtAToleranceThatSomeFactorMeets() throws IOException {
        for (int seed = 0; seed < 12; seed++) {
            DenseMatrix b = boundaryFactor(seed);
            DenseMatrix lowered = gram(b);
            for (int i = 0; i < b.rows() - seed % 2 * 12; i++) {
                lowered.set(i, i, lowered.get(i, i) * (1 - 1e-5));
            }
            Path a = file("a.csv", "%.17e", lowered);
            JsonNode errors =
                    Run.cpf("verify", a, file("b.csv", "%.17g", b), "--json").json();
            double met = 1.001
                    * Math.max(
                            errors.path("relativeError").asDouble(),
                            errors.path("scaledError").asDouble());

            assertThat(status(factor(a, "--tolerance", met, "--set", "attempts=1")))
                    .as("seed %d", seed)
                    .isIn("factored", "not-found");
            assertThat(status(factor(a, "--tolerance", met / 100)))
                    .as("seed %d", seed)
                    .isEqualTo("not-cp");
        }
    }

    @Test
    void aRoundedTreeIsFactored() throws IOException {
        Path a = file(
                "a.csv",
                "0.4807,0.0120,0.1784,0.0000,0.0000;0.0120,0.7999,0.0000,0.1126,0.4117;0.1784,0.0000,0.0665,0.0000,0.0000;"
                        + "0.0000,0.1126,0.0000,0.2758,0.0000;0.0000,0.4117,0.0000,0.0000,0.2427");

        assertThat(status(factor(a, "-o", folder.resolve("b.csv")))).isEqualTo("factored");
        assertThat(Run.cpf("verify", a, folder.resolve("b.csv")).exit()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.000,1.000,0.904;1.000,1.000,0.896;0.904,0.896,1.000",
                "0.00000,0.00000,0.00000,0.00001;0.00000,0.00036,0.00000,0.00001;0.00000,0.00000,0.00007,0.00506;0.00001,0.00001,0.00506,1.00000"
            })
    void fewDigitsEarnAWarningWithAToleranceThatFactors(String rows) throws IOException {
        Path a = file("a.csv", rows);
        JsonNode result = factor(a);

        assertThat(result.path("message").asText()).contains("not completely positive", "cpf nearest");
        assertThat(status(factor(a, "--tolerance", coveringTolerance(result)))).isEqualTo("factored");
        assertThat(Run.cpf("certify", a).err()).contains("rounding may be the cause");
        assertThat(factor(file("far.csv", "1.000,1.000,0.904;1.000,1.000,0.296;0.904,0.296,1.000"))
                        .path("warnings"))
                .isEmpty();
    }

    @Test
    void aRoundedRootEarnsOneToo() throws IOException {
        Path root = file("w.csv", "0.60,0.80;-0.81,0.60;0.12,0.93");

        assertThat(status(
                        factor(root, "--from-factor", "--tolerance", coveringTolerance(factor(root, "--from-factor")))))
                .isEqualTo("factored");
    }

    @Test
    void theFewestColumnsAreThoseOfTheNarrowestFit() throws IOException {
        Path rounded =
                file("a.csv", "1.010031,1.012983,0.718904;1.012983,1.015945,0.721006;0.718904,0.721006,0.511691");
        Path exact = file(
                "e.csv", "100000001,100000000,100000000;100000000,100000001,100000000;100000000,100000000,100000001");

        assertThat(factor(rounded, "--columns", "min").path("columns").asInt()).isEqualTo(1);
        assertThat(factor(rounded).path("message").asText()).contains("No exact factor", "--columns 1");
        assertThat(factor(exact, "--columns", "min", "--tolerance", 1e-6)
                        .path("columns")
                        .asInt())
                .isEqualTo(1);
        assertThat(factor(exact, "--columns", "min").path("columns").asInt()).isEqualTo(3);
    }

    @Test
    void samplesAreAllFoundOrAWarningSaysWhatIsAmiss() throws IOException {
        JsonNode many = factor(file("a.csv", "1,0.995;0.995,1"), "--columns", 9, "--samples", 80);

        assertThat(many.path("samples").asInt()).isEqualTo(80);
        assertThat(many.path("warnings")).isEmpty();
        assertThat(factor(file("a.csv", "1,2;2,4"), "--columns", 2, "--samples", 3)
                        .path("warnings")
                        .toString())
                .contains("differ only by splitting");
        assertThat(factor(file("a.csv", "1,0;0,4"), "--samples", 3)
                        .path("warnings")
                        .toString())
                .contains("only 1 of the 3");
    }

    /** Constant blocks, which have equal rows and repeated eigenvalues. One kind in three is indefinite. */
    private Path blocks(int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        int[] group =
                random.ints(40 + random.nextInt(30), 0, 2 + seed % 3).sorted().toArray();
        DenseMatrix a = DenseMatrix.zeros(group.length, group.length);
        Arrays.setAll(a.data(), at -> group[at / group.length] == group[at % group.length] ? 4 : seed % 3 == 2 ? 5 : 1);
        return file("a.csv", "%.0f", a);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void everyCommandAnswersOnConstantBlocks(int seed) throws IOException {
        Path a = blocks(seed);
        int verdict = seed % 3 == 2 ? 3 : 0;
        Path proof = folder.resolve("proof.json");

        assertThat(Run.cpf("factor", a, "--second-order").exit()).isEqualTo(verdict);
        assertThat(Run.cpf("factor", a, "--from-factor", "--solver", "ap-g", "--set", "attempts=1")
                        .exit())
                .isIn(0, 1);
        assertThat(Run.cpf("certify", a, "-o", proof).exit()).isEqualTo(verdict);
        assertThat(Run.cpf("verify", a, proof).exit()).isZero();
        assertThat(Run.cpf("nearest", a, "--gap", 0.5).exit()).isZero();
        assertThat(Run.cpf("approximate", a, "--columns", 2 + seed).exit()).isZero();
    }
}
