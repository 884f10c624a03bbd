package dev.cpf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MinimizeCommandTest {
    @TempDir
    Path folder;

    @Test
    void convergesAndWritesThePointAndATrace() throws IOException {
        Run run = Run.cpf(
                "minimize",
                "beale",
                "--json",
                "--check-gradient",
                "-o",
                folder.resolve("x.csv"),
                "--trace",
                folder.resolve("trace.csv"));

        JsonNode json = run.json();
        assertThat(run.exit()).isZero();
        assertThat(run.err()).isEmpty();
        assertThat(json.get("status").asText()).isEqualTo("converged");
        assertThat(json.get("gradientNorm").asDouble()).isLessThanOrEqualTo(1e-8);
        assertThat(json.get("gradientCheck").asText()).isEqualTo("consistent");
        assertThat(Files.readAllLines(folder.resolve("x.csv")).stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {3, 0.5}, within(1e-7));
        assertThat(Files.readAllLines(folder.resolve("trace.csv")))
                .hasSize(json.get("iterations").asInt() + 1);
    }

    @Test
    void aResultFedBackRepeatsTheRun() throws IOException {
        Run first = Run.cpf(
                "minimize",
                "wood",
                "--json",
                "--start-scale",
                10,
                "--set",
                "direction=dai-kou",
                "--set",
                "reset.every=dimension");
        Path saved = Files.writeString(folder.resolve("first.json"), first.out());

        JsonNode again =
                Run.cpf("minimize", "wood", "--json", "--config", saved).json();

        assertThat(again.get("point")).isEqualTo(first.json().get("point"));
        assertThat(again.get("evaluations")).isEqualTo(first.json().get("evaluations"));
    }

    @Test
    void aSpentBudgetIsExitOneWithItsReason() {
        Run run = Run.cpf("minimize", "rosenbrock", "--dimension", 10, "--set", "stop.iterations=3");

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out())
                .startsWith("iteration-limit: the number of iterations is 3")
                .contains("10 variables");
    }

    @Test
    void aWrongDimensionIsExitTwo() {
        Run run = Run.cpf("minimize", "extended-powell", "--dimension", 6);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("a multiple of 4");
    }

    @Test
    void secondOrderTellsAFactorFromAFailedDescent() {
        JsonNode factored = Run.cpf("factor", Run.example("rank-two"), "--solver", "repm", "--second-order", "--json")
                .json();
        JsonNode failed = Run.cpf(
                        "factor",
                        Run.example("zhang-li-a1"),
                        "--solver",
                        "epm",
                        "--columns",
                        3,
                        "--second-order",
                        "--json")
                .json();

        assertThat(factored.at("/secondOrder/verdict").asText()).isEqualTo("global-minimum");
        assertThat(failed.at("/secondOrder/verdict").asText()).isEqualTo("local-minimum");
        assertThat(failed.at("/secondOrder/smallestEigenvalue").asDouble()).isPositive();
    }
}
