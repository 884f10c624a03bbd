package dev.cpf.lab.functions;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The default minimizer against other libraries' conjugate gradients, in evaluations. */
class PeerComparisonTest {
    private static final List<TestFunction> STANDARD = Arrays.stream(TestFunction.values())
            .filter(function -> function.number() <= 22 && function != TestFunction.WATSON)
            .toList();

    @Test
    void needsAtMostHalfOfCommonsMathsEvaluations() {
        List<TestProblem> problems = problems(STANDARD);

        assertBeats(Contestants.ours(problems), Contestants.commonsMath(problems), 0.5);
    }

    /** It also writes the table of the documentation to target/minimizers.md. */
    @Test
    @Tag("full")
    void needsNoMoreThanSciPys() throws IOException {
        Map<String, List<OptionalInt>> standard = race(STANDARD);
        List<TestFunction> others = Arrays.stream(TestFunction.values())
                .filter(each -> !STANDARD.contains(each))
                .toList();
        Files.writeString(
                Path.of("target", "minimizers.md"),
                rows(STANDARD, standard) + totals(standard) + "\nThe other problems:\n" + totals(race(others)));

        assertBeats(standard.get("`ncg`"), standard.get("SciPy CG"), 1);
    }

    private static void assertBeats(List<OptionalInt> ours, List<OptionalInt> theirs, double ratio) {
        assertThat(Contestants.solved(theirs))
                .as("a peer that was run properly solves most")
                .isGreaterThan(10);
        assertThat(Contestants.solved(ours)).isGreaterThanOrEqualTo(Contestants.solved(theirs));
        assertThat(Contestants.ratio(ours, theirs)).isLessThanOrEqualTo(ratio);
    }

    private static List<TestProblem> problems(List<TestFunction> functions) {
        return functions.stream().map(TestFunction::problem).toList();
    }

    private static Map<String, List<OptionalInt>> race(List<TestFunction> functions) throws IOException {
        List<TestProblem> problems = problems(functions);
        Map<String, List<OptionalInt>> scores = new LinkedHashMap<>();
        scores.put("`ncg`", Contestants.ours(problems));
        scores.put("SciPy CG", Contestants.scipy(problems));
        scores.put("Commons Math", Contestants.commonsMath(problems));
        scores.put("`mncg`", Contestants.ours(problems, "solver=mncg"));
        scores.put("`lbfgs`", Contestants.ours(problems, "solver=lbfgs"));
        return scores;
    }

    private static String rows(List<TestFunction> functions, Map<String, List<OptionalInt>> scores) {
        StringBuilder table = new StringBuilder(row("problem", scores.keySet().stream()));
        table.append("|---").append("|--:".repeat(scores.size())).append("|\n");
        for (int k = 0; k < functions.size(); k++) {
            int index = k;
            table.append(row(
                    functions.get(k).number() + " `" + functions.get(k).label() + "`",
                    scores.values().stream()
                            .map(column -> column.get(index))
                            .map(score -> score.isPresent() ? "" + score.getAsInt() : "-")));
        }
        return table.toString();
    }

    private static String totals(Map<String, List<OptionalInt>> scores) {
        List<OptionalInt> ours = scores.get("`ncg`");
        return row(
                        "**solved, of " + ours.size() + "**",
                        scores.values().stream().map(column -> "" + Contestants.solved(column)))
                + row(
                        "**`ncg` over this**",
                        scores.values().stream()
                                .map(column -> String.format(Locale.ROOT, "%.2f", Contestants.ratio(ours, column))));
    }

    private static String row(String head, Stream<String> cells) {
        return cells.collect(Collectors.joining(" | ", "| " + head + " | ", " |\n"));
    }
}
