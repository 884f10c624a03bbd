package dev.cpf.cli;

import static dev.cpf.cli.Run.cpf;
import static dev.cpf.cli.Run.example;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactorCommandTest {
    @TempDir
    Path folder;

    private static double[][] read(Path csv) throws IOException {
        return Files.readAllLines(csv).stream()
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double relativeError(double[][] a, double[][] b) {
        double residual = 0;
        double norm = 0;
        for (int i = 0; i < a.length; i++) {
            assertThat(Arrays.stream(b[i])).allMatch(entry -> entry >= 0);
            for (int j = 0; j < a.length; j++) {
                double difference = a[i][j];
                for (int k = 0; k < b[i].length; k++) {
                    difference -= b[i][k] * b[j][k];
                }
                residual += difference * difference;
                norm += a[i][j] * a[i][j];
            }
        }
        return Math.sqrt(residual / norm);
    }

    @Test
    void writesTheFactorAndTheFieldsThatScriptsRead() throws IOException {
        Path b = folder.resolve("B.csv");
        Run run = cpf("factor", example("zhang-li-a1"), "-o", b, "--columns", 4, "--json");
        assertThat(run.exit()).isZero();
        assertThat(run.err()).isEmpty();
        assertThat(run.json().fieldNames())
                .toIterable()
                .contains("status", "order", "columns", "relativeError", "iterations", "restarts", "seconds", "seed")
                .contains("solver", "kernel", "rank", "scaledError", "columnsLowerBound", "configuration");
        assertThat(read(b)).hasDimensions(4, 4);
        assertThat(relativeError(read(example("zhang-li-a1")), read(b))).isLessThan(1e-12);
    }

    @Test
    void outOfTimeStillWritesTheFactorWhoseErrorItReports() throws IOException {
        Path b = folder.resolve("B.csv");
        Run run = cpf("factor", example("bsu-9"), "-o", b, "--columns", 10, "--time-limit", 0.2, "--json");
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.json().get("status").asText()).isEqualTo("not-found");
        assertThat(run.json().get("relativeError").asDouble())
                .isCloseTo(relativeError(read(example("bsu-9")), read(b)), withinPercentage(1e-6));
    }

    @Test
    void aResultFedBackGivesTheSameBytes() throws IOException {
        Path a = example("zhang-li-a2");
        Run first = cpf(
                "factor",
                a,
                "-o",
                folder.resolve("1.csv"),
                "--solver",
                "repm-prp",
                "--seed",
                5,
                "--columns",
                6,
                "--tolerance",
                "1e-11",
                "--set",
                "kernel=scalar",
                "--json");
        Path result = Files.writeString(folder.resolve("result.json"), first.out());
        Run again = cpf("factor", a, "-o", folder.resolve("2.csv"), "--config", result, "--json");
        cpf("factor", a, "-o", folder.resolve("3.csv"), "--config", result, "--set", "seed=6");
        assertThat(again.json().get("configuration")).isEqualTo(first.json().get("configuration"));
        assertThat(folder.resolve("2.csv")).hasSameBinaryContentAs(folder.resolve("1.csv"));
        assertThat(read(folder.resolve("3.csv"))).isNotEqualTo(read(folder.resolve("1.csv")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,2,3;4,5,6 | --seed 1 | 2 | square",
                "2,1;0,2.5;| --columns 0 | 2 | columns must be",
                "2,1;0.5,2 | --seed 1 | 2 | symmetric",
                "2,NaN;NaN,2 | --seed 1 | 2 | NaN",
                "2,1;1,2 | --columns 1 | 2 | rank 2",
                "2,1;1,2 | --threads 0 | 2 | --threads",
                "2,1;1,2 | --solver rpem | 2 | Did you mean 'repm'?",
                "2,1;1,2 | --plugin absent.jar | 2 | no such file",
                "2,-1;-1,2 | --seed 1 | 3 | negative",
                "1,2;2,1 | --seed 1 | 3 | eigenvalue"
            })
    void badInputLeavesOldFilesAlone(String rows, String option, int exit, String message) throws IOException {
        Path b = Files.writeString(folder.resolve("B.csv"), "kept");
        Path trace = Files.writeString(folder.resolve("trace.csv"), "kept");
        String[] pair = option.split(" ");
        Run run = Run.withInput(
                rows.replace(';', '\n'), "factor", "-", "-o", b, "--trace", trace, pair[0], pair[1], "--json");
        assertThat(run.exit()).isEqualTo(exit);
        assertThat(run.json().get("message").asText()).contains(message);
        assertThat(b).hasContent("kept");
        if (exit == 2) {
            assertThat(run.err()).hasLineCount(1);
            assertThat(trace).hasContent("kept");
        }
    }

    @Test
    void refusesBadOutputsBeforeReadingTheInput() throws IOException {
        Path a = Files.writeString(folder.resolve("A.csv"), "not a matrix");
        assertThat(cpf("factor", a, "-o", folder.resolve("no/B.csv")).err()).contains("B.csv");
        assertThat(cpf("factor", a, "-o", folder.resolve("B.docx")).err()).contains("B.docx");
        assertThat(cpf("factor", a, "-o", a).err()).contains("over the input");
        assertThat(cpf("factor", a, "-o", a, "--samples", 2).err()).contains("not a folder");
        assertThat(cpf("factor", a, "-o", folder.resolve("B.csv"), "--trace", folder.resolve("B.csv"))
                        .err())
                .contains("both name");
    }

    @Test
    void samplesFillAFolderAndOlderOnesAreNamed() throws IOException {
        Path samples = folder.resolve("new/samples");
        Path a = Files.writeString(folder.resolve("A.csv"), "3,1,1\n1,3,1\n1,1,3\n");
        assertThat(cpf("factor", a, "-o", samples, "--samples", 3, "--columns", 4)
                        .exit())
                .isZero();
        assertThat(samples.toFile().list())
                .containsExactlyInAnyOrder("factor-0001.csv", "factor-0002.csv", "factor-0003.csv");
        assertThat(relativeError(read(a), read(samples.resolve("factor-0003.csv"))))
                .isLessThan(1e-12);
        assertThat(cpf("factor", a, "-o", samples, "--samples", 1).err()).contains("2 factors from an earlier run");
    }

    @Test
    void traceAndMetricsCountTheIterationsOfTheResult() throws IOException {
        Path trace = folder.resolve("trace.csv");
        Path metrics = folder.resolve("metrics.txt");
        JsonNode result = cpf(
                        "factor",
                        example("zhang-li-a2"),
                        "--solver",
                        "repm",
                        "--columns",
                        5,
                        "--threads",
                        1,
                        "--trace",
                        trace,
                        "--metrics",
                        metrics,
                        "--json")
                .json();
        int iterations = result.get("iterations").asInt();
        assertThat(Files.readAllLines(trace)).hasSize(iterations + 1);
        assertThat(Files.readString(metrics))
                .containsPattern(
                        "cpf_iterations_total\\{direction=\"mprp-modified\".*solver=\"repm\"} " + iterations + "\\.0")
                .containsPattern("cpf_runs_seconds_count\\{.*outcome=\"factored\".*} 1");
    }

    @Test
    void matricesFlowThroughPipes() throws IOException {
        Run a = cpf("generate", "a1", "-o", "-");
        Run b = Run.withInput(a.out(), "factor", "-", "-o", "-");
        assertThat(b.err()).isEmpty();
        assertThat(relativeError(
                        read(Files.writeString(folder.resolve("A.csv"), a.out())),
                        read(Files.writeString(folder.resolve("B.csv"), b.out()))))
                .isLessThan(1e-12);
        Run refuted = Run.withInput("1,2\n2,1\n", "factor", "-", "-o", "-");
        assertThat(refuted.out()).isEmpty();
        assertThat(refuted.err()).contains("not-cp");
        assertThat(cpf("generate", "a1", "-o", "-", "--json").exit()).isEqualTo(2);
    }

    @Test
    void generatesFactorsAndVerifiesARoot() {
        Path w = folder.resolve("W.npy");
        Path planted = folder.resolve("planted.csv");
        Path b = folder.resolve("B.npy");
        cpf(
                "generate",
                "planted",
                "--order",
                60,
                "--rank",
                4,
                "--seed",
                3,
                "--root",
                "-o",
                w,
                "--planted-factor",
                planted);
        assertThat(cpf("verify", w, planted, "--from-factor").exit()).isZero();
        assertThat(cpf("factor", w, "--from-factor", "-o", b).out()).contains("order 60, rank 4");
        assertThat(cpf("verify", w, b, "--from-factor").exit()).isZero();
        assertThat(cpf("verify", w, w, "--from-factor").out()).startsWith("invalid: B has the entry -");
        assertThat(cpf("generate", "plantd", "-o", w).err()).contains("Did you mean 'planted'?");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,0;0,1e-10 | 1e-12 | valid",
                "1,0;0,0 | 1e-12 | invalid",
                "1.00001,0;0,1e-10 | 1e-12 | invalid",
                "1.00001,0;0,1e-10 | 1e-4 | valid",
                "-1,0;0,1e-10 | 1e-12 | invalid",
                "1,0 | 1e-12 | invalid"
            })
    void verifyHoldsSignsShapeAndBothErrors(String rows, String tolerance, String status) throws IOException {
        Path a = Files.writeString(folder.resolve("A.csv"), "1,0\n0,1e-20\n");
        Run run = Run.withInput(rows.replace(';', '\n'), "verify", a, "-", "--tolerance", tolerance, "--json");
        assertThat(run.json().get("status").asText()).isEqualTo(status);
        assertThat(run.exit()).isEqualTo(status.equals("valid") ? 0 : 3);
    }

    @Test
    void everyCommandHasHelpAndEveryPartIsListed() {
        for (String command : new AllCommands().names()) {
            assertThat(cpf(command, "--help").out()).startsWith("Usage: cpf " + command);
        }
        assertThat(cpf("parts").out()).contains("mprp-modified", "penalty-weight=auto", "sigma=0.4");
        assertThat(cpf("parts", "repm-fr").out()).contains("direction=fr").doesNotContain("repm-prp");
        assertThat(cpf("parts", "direction", "--json").json().get("parts").findValuesAsText("kind"))
                .containsOnly("direction");
    }
}
