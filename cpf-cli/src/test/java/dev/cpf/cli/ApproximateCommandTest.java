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
    void choosesTheColumnsDespiteUnknownEntriesAndPlotsTheCurves(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("page.html");
        Run run = Run.withInput(
                "1,0.8,NA,0.1\n0.8,1,0.2,0.1\nNA,0.2,1,0.9\n0.1,0.1,0.9,1\n",
                "approximate",
                "-",
                "--columns",
                "1:2",
                "--report",
                page,
                "--json");
        assertThat(run.exit()).isZero();
        assertThat(run.err()).contains("2 of the 16 entries are unknown");
        assertThat(run.out())
                .contains(
                        "\"unknownEntries\":2",
                        "\"candidates\":[{\"columns\":1,\"relativeError\":",
                        "\"heldOutError\":",
                        "\"stability\":",
                        "\"columns\":\"1:2\"");
        assertThat(Files.readString(page))
                .contains("Choice of the columns", "held-out pairs", "Grey cells")
                .doesNotContain("NaN");
    }

    @Test
    void anEdgeListMayLeavePairsUnknown() {
        Run run = Run.withInput(
                "a b 6\nb c 3\na c 2\nc d 4\n", "approximate", "-", "--edges", "--absent-unknown", "--columns", "1");
        assertThat(run.out().replaceAll(" +", " ")).contains("a 2\n", "b 3\n", "c 1\n", "d 4\n");
    }

    @Test
    void aStartAndNewRowsAreMatchedByTheirLabels(@TempDir Path folder) throws IOException {
        Path start = Files.writeString(folder.resolve("start.csv"), ",V1,V2\nz,0,1\ny,1,0\nx,0,1\n");
        Path factor = folder.resolve("B.csv");
        assertThat(Run.withInput(
                                ",x,y,z\nx,4,0,6\ny,0,1,0\nz,6,0,9\n",
                                "approximate",
                                "-",
                                "--start",
                                start,
                                "-o",
                                factor)
                        .exit())
                .isZero();
        Run placed = Run.withInput(",z,x,y\nnew,6,NA,5\n", "place", "-", factor);
        assertThat(placed.out().replaceAll(" +", " ")).startsWith("placed").contains("new 5 2\n");
        assertThat(Run.withInput(",x,y,w\nx,4,0,6\ny,0,1,0\nw,6,0,9\n", "approximate", "-", "--start", start)
                        .err())
                .contains("no row for 'w'");
    }

    @Test
    void distancesAndDirectedGraphsAreNamedWithTheirRemedy() {
        assertThat(Run.withInput("0,1,9,9\n1,0,9,9\n9,9,0,1\n9,9,1,0\n", "approximate", "-", "--columns", "2")
                        .err())
                .contains("looks like distances", "exp(");
        assertThat(Run.withInput("0,1,1\n1,0,0\n0,1,0\n", "approximate", "-", "--columns", "2")
                        .err())
                .contains("--symmetrize");
    }

    @Test
    void nearestWritesTheFactorTheMatrixAndItsBound(@TempDir Path folder) throws IOException {
        Path matrix = folder.resolve("X.csv");
        Path page = folder.resolve("page.html");
        Run run = Run.withInput("4,-3\n-3,0\n", "nearest", "-", "--matrix", matrix, "--report", page, "--json");
        assertThat(run.exit()).isZero();
        assertThat(run.out())
                .contains(
                        "\"status\":\"approximated\"",
                        "\"columns\":1",
                        "\"relativeError\":0.7276",
                        "\"lowerBound\":0.7276");
        assertThat(Double.parseDouble(Files.readAllLines(matrix).get(0).split(",", -1)[0]))
                .isCloseTo(4, within(0.02));
        assertThat(Files.readString(page)).contains("lower bound");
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
