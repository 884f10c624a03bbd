package dev.cpf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApproximateCommandTest {
    /** Two triangles and a bridge. */
    private static final String EDGES = "from,to\nann,bob\nbob,cy\ncy,ann\ncy,dee\ndee,eve\neve,flo\nflo,dee\n";

    @Test
    void clustersANamedEdgeList(@TempDir Path folder) throws IOException {
        Path labels = folder.resolve("clusters.csv");
        Run run = Run.withInput(
                EDGES, "approximate", "-", "--edges", "--normalize", "--columns", "2", "--labels", labels, "--json");
        assertThat(run.exit()).isZero();
        assertThat(run.out().replace(" ", ""))
                .contains(
                        "\"status\":\"approximated\"",
                        "\"normalized\":true",
                        "\"normalize\":true",
                        "\"solver\":\"quasi-newton\"");
        assertThat(String.join(" ", Files.readAllLines(labels)))
                .matches("node,cluster ann,(\\d) bob,\\1 cy,\\1 dee,(?!\\1)(\\d) eve,\\2 flo,\\2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"quasi-newton", "cd", "anls"})
    void writesTheFactorAndNamesAnIsolatedNode(String solver, @TempDir Path folder) throws IOException {
        Path factor = folder.resolve("B.csv");
        Run run = Run.withInput(
                "4,2,0\n2,1,0\n0,0,0\n", "approximate", "-", "--columns", "1", "--solver", solver, "-o", factor);
        assertThat(run.exit()).isZero();
        assertThat(run.err()).contains("1 node is isolated");
        assertThat(Files.readAllLines(factor).stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {2, 1, 0}, within(1e-10));
    }

    @Test
    void aMissedToleranceIsNoAnswer() {
        Run run = Run.withInput("1,0\n0,1\n", "approximate", "-", "--columns", "1", "--tolerance", "0.5");
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out()).startsWith("not-found").contains("0.707107");
    }

    @Test
    void theColumnsMustBeGiven() {
        Run run = Run.withInput("1\n", "approximate", "-");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("--columns");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ap-h", "ap-g", "rap-h", "rap-g", "cd", "anls", "smoothing-cg"})
    void eachBaselineIsASolverForFactoring(String solver) {
        Run run = Run.withInput("3,1,1\n1,3,1\n1,1,3\n", "factor", "-", "--solver", solver, "--columns", "6");
        assertThat(run.out()).startsWith("factored").contains(solver);
    }
}
