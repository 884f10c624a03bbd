package dev.cpf.solvers.auto;

import static dev.cpf.solvers.auto.internal.Matrices.movingSum;
import static dev.cpf.solvers.auto.internal.Matrices.planted;
import static dev.cpf.solvers.auto.internal.Matrices.product;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.descent.Descent;
import dev.cpf.core.internal.pipeline.FactorMethod;
import dev.cpf.core.internal.pipeline.Outcome;
import dev.cpf.core.internal.pipeline.Pipeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ScheduleTest {
    private static final int ATTEMPTS = 24;

    /** The lines of the table, split into the attempt, the stage and, for a search, its work. */
    private static List<String[]> table(FactorProblem problem, Stage... off) {
        Plan plan = new Plan(Set.of(off), Map.of(), Descent.lbfgs().build(), Double.NaN, ATTEMPTS);
        List<String[]> lines = new ArrayList<>();
        FactorMethod reader = (instance, run) -> {
            Schedule schedule = new Schedule(new Facts(plan, instance));
            String table = schedule.table(ATTEMPTS);
            // Attempts are asked for in any order, and more than once.
            assertThat(table).startsWith(schedule.table(2)).isEqualTo(schedule.table(ATTEMPTS));
            table.lines().forEach(line -> lines.add(line.split(" ")));
            return Outcome.EMPTY;
        };
        Pipeline.factor(reader, problem, RunOptions.defaults().withThreads(1));
        return lines;
    }

    private static List<String> stages(List<String[]> table) {
        return table.stream().map(line -> line[1]).toList();
    }

    private static List<String[]> searches(List<String[]> table) {
        return table.stream().filter(line -> line.length == 3).toList();
    }

    private static FactorProblem problem(String kind) {
        return switch (kind) {
            case "zeros" -> FactorProblem.of(movingSum(20));
            case "positive" -> FactorProblem.of(product(planted(20, 40, 0, 1)));
            default -> FactorProblem.ofRoot(planted(400, 5, 0.2, 1));
        };
    }

    @ParameterizedTest
    @CsvSource({"zeros, direct-fit", "positive, descent", "tall, descent"})
    void formulasComeFirstAndThenEachAttemptHasOneSearch(String kind, String first) {
        List<String[]> table = table(problem(kind));
        List<String[]> searches = searches(table);
        assertThat(table.get(0)).containsExactly("0", "closed-form");
        assertThat(table.subList(table.size() - ATTEMPTS, table.size())).isEqualTo(searches);
        assertThat(searches.stream().map(line -> Integer.parseInt(line[0])))
                .containsExactlyElementsOf(IntStream.range(0, ATTEMPTS).boxed().toList());
        assertThat(stages(searches)).startsWith(first).doesNotContain("narrowing");
        for (String stage : List.of("descent", "direct-fit")) {
            List<Long> work = searches.stream()
                    .filter(line -> line[1].equals(stage))
                    .map(line -> Long.parseLong(line[2]))
                    .toList();
            assertThat(work).as(stage).isSorted();
            assertThat(work.get(work.size() - 1)).as(stage).isGreaterThan(work.get(0));
        }
    }

    @ParameterizedTest
    @CsvSource({"positive, descent, direct-fit", "zeros, direct-fit, descent"})
    void amongSamplesASearchMostlyWaitsForTheLikelierToFail(String kind, String first, String second) {
        Map<String, List<String>> byAttempt =
                searches(table(problem(kind).withColumns(Columns.exactly(30)).withSamples(100))).stream()
                        .collect(groupingBy(line -> line[0], mapping(line -> line[1], toList())));
        assertThat(byAttempt.values())
                .filteredOn(List.of(first, second)::equals)
                .hasSizeGreaterThan(ATTEMPTS / 2);
        assertThat(byAttempt.values()).containsOnlyOnce(List.of(second));
    }

    @Test
    void stagesThatNeedTheEntriesAreLeftOutForARoot() {
        assertThat(stages(table(problem("zeros")))).contains("cholesky", "witness");
        assertThat(stages(table(problem("tall")))).doesNotContain("cholesky", "witness");
    }

    @ParameterizedTest
    @EnumSource(Stage.class)
    void aSwitchRemovesItsStageAndNoOther(Stage stage) {
        for (String kind : List.of("zeros", "positive", "tall")) {
            assertThat(stages(table(problem(kind), stage)))
                    .hasSameElementsAs(stages(table(problem(kind))).stream()
                            .filter(label -> !label.equals(stage.label()))
                            .toList());
        }
    }

    @Test
    void peelingShapesTheScheduleOnlyWhereItCanRun() {
        FactorProblem problem = FactorProblem.of(product(planted(40, 10, 0.75, 1)));
        FactorProblem atRank = problem.withColumns(Columns.exactly(10));
        assertThat(stages(table(atRank))).isNotEqualTo(stages(table(atRank, Stage.PEELING)));
        FactorProblem wider = problem.withColumns(Columns.exactly(15));
        assertThat(stages(table(wider))).isEqualTo(stages(table(wider, Stage.PEELING)));
    }

    @Test
    void withEveryStageOffNothingIsDue() {
        assertThat(table(problem("zeros"), Stage.values())).isEmpty();
    }
}
