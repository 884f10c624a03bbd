package dev.cpf.lab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import dev.cpf.api.DenseMatrix;
import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.Scheduler;
import dev.cpf.core.ThreadScheduler;
import dev.cpf.lab.families.Family;
import dev.cpf.lab.functions.CutestFunction;
import dev.cpf.lab.functions.TestProblem;
import dev.cpf.solvers.Cpf;
import dev.cpf.solvers.Factoring;
import dev.cpf.solvers.Plugins;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.config.Resolved;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
    private static final String SMALL = """
            repeats: 2
            warm-up: 0
            settings: {columns: cp-rank}
            solvers: [epm, {name: chain, solver: repm, attempts: 1}]
            problems: {family: planted, order: 12, rank: [2, 3]}
            """;

    @TempDir
    Path folder;

    private static StudyResult run(Study study, Path out, int threads) {
        return study.prepare(Plugins.builtIn()).run(out, new ThreadScheduler(threads), () -> false);
    }

    /** The rows in the order of their runs, without the times. */
    private static List<Map<String, String>> rows(Path out) throws IOException {
        try (var reader = CsvReader.builder().ofNamedCsvRecord(out.resolve("results.csv"))) {
            return reader.stream()
                    .<Map<String, String>>map(record -> new TreeMap<>(record.getFieldsAsMap()))
                    .peek(row -> row.keySet().removeAll(List.of("seconds", "cpu_seconds")))
                    .sorted(Comparator.comparingInt(row -> Integer.parseInt(row.get("run"))))
                    .toList();
        }
    }

    @Test
    void everyPresetPassesItsChecks() {
        Map<String, Integer> runs = Study.presets().stream()
                .collect(Collectors.toMap(
                        name -> name,
                        name -> Study.preset(name).prepare(Plugins.builtIn()).runs()));
        assertThat(runs)
                .containsEntry("table-1", 52_000)
                .containsEntry("table-2", 22_400)
                .containsEntry("table-5", 14_000);
    }

    @Test
    void aRowCanBeReproducedFromItsSeeds() throws IOException {
        run(Study.parse(SMALL), folder, 2);
        Map<String, String> row = rows(folder).get(6);
        DenseMatrix a = Family.named("planted")
                .with(Map.of("order", "12", "rank", row.get("problem.rank")))
                .generate(Long.parseLong(row.get("instance_seed")))
                .matrix();
        Resolved<Factorizer> epm = Plugins.builtIn()
                .resolve(Factoring.job(), Configuration.parse("solver=epm", "seed=" + row.get("seed")));
        Factorization alone =
                epm.solver().factor(FactorProblem.of(a).withColumns(Columns.exactly(3)), epm.runOptions());
        assertThat(row).containsEntry("iterations", Long.toString(alone.iterations()));
    }

    @Test
    void aFolderCutOffAnywhereResumesToTheSameRows() throws IOException {
        run(Study.parse(SMALL), folder, 1);
        List<Map<String, String>> whole = rows(folder);
        List<String> curves = Files.readAllLines(folder.resolve("curves.csv"));
        String text = Files.readString(folder.resolve("results.csv"));
        for (int cut : List.of(20, text.indexOf("\n1,3,") + 1, text.length() - 1)) {
            Files.writeString(folder.resolve("results.csv"), text.substring(0, cut));
            Files.writeString(folder.resolve("curves.csv"), "3,9", StandardOpenOption.APPEND);
            StudyResult result = run(Study.parse(SMALL), folder, 2);
            assertThat(result.resumed()).isEqualTo(cut == 20 ? 0 : cut == text.length() - 1 ? 7 : 3);
            assertThat(rows(folder)).isEqualTo(whole);
            assertThat(Files.readAllLines(folder.resolve("curves.csv"))).containsExactlyInAnyOrderElementsOf(curves);
        }
    }

    @Test
    void cancelledRunsAreNotRecorded() throws IOException {
        StudyRun study = Study.parse(SMALL).prepare(Plugins.builtIn());
        AtomicInteger asked = new AtomicInteger();
        StudyResult result =
                study.run(folder, new ThreadScheduler(1), () -> study.done() >= 3 && asked.incrementAndGet() > 2);
        assertThat(result.done()).isEqualTo(3).isEqualTo(rows(folder).size());
        assertThat(result.report()).content().contains("Only 3 of 8 runs are done");
    }

    @Test
    void aChangedStudyIsRefusedAndNothingIsTouched() throws IOException {
        Path file = Files.writeString(
                folder.resolve("s.yaml"),
                "{repeats: 1, warm-up: 0, solvers: epm, problems: {file: a.csv}}",
                StandardCharsets.UTF_16);
        Files.writeString(folder.resolve("a.csv"), "2,1\n1,2\n");
        Path out = folder.resolve("out");
        Study study = Study.read(file);
        run(study, out, 1);
        String before = Files.readString(out.resolve("results.csv"));
        assertThatThrownBy(() -> run(study.withRepeats(2), out, 1)).hasMessageContaining("repeats was 1 and is now 2");
        assertThatThrownBy(() -> run(study.withSettings(Configuration.parse("penalty-weight=1")), out, 1))
                .hasMessageContaining("penalty-weight was");
        Files.writeString(folder.resolve("a.csv"), "3,1\n1,2\n");
        assertThatThrownBy(() -> run(study, out, 1)).hasMessageContaining("SHA-256");
        assertThat(out.resolve("results.csv")).hasContent(before);
        Files.delete(out.resolve("study.json"));
        assertThatThrownBy(() -> run(study, out, 1)).hasMessageContaining("does not belong to a study");
    }

    @Test
    void aFolderInUseIsRefused() {
        Scheduler intruder = new Scheduler() {
            @Override
            public <R> void run(int count, Task<R> task, Sink<R> sink) {
                StudyTest.run(Study.parse(SMALL), folder, 1);
            }
        };
        assertThatThrownBy(() -> Study.parse(SMALL).prepare(Plugins.builtIn()).run(folder, intruder, () -> false))
                .hasMessageContaining("another study is running");
    }

    @Test
    void solversThatThrowOrBoastGetRowsAndNoCredit() throws IOException {
        Factorizer throwing = (problem, options) -> {
            throw new IllegalStateException("<b>two\nlines</b>");
        };
        Factorizer boasting = (problem, options) -> Factorization.builder(FactorStatus.FACTORED, 4)
                .samples(List.of(DenseMatrix.zeros(4, 4)), 0, 0)
                .build();
        Catalogue parts = Plugins.builtIn()
                .with(List.of(
                        Part.of(Factorizer.class, "throwing", "", throwing),
                        Part.of(Factorizer.class, "boasting", "", boasting)));
        StudyResult result = Study.parse(
                        "{repeats: 1, warm-up: 0.01, solvers: [throwing, boasting, repm], problems: {family: a1}}")
                .prepare(parts)
                .run(folder, new ThreadScheduler(2), () -> false);
        assertThat(result.failed()).isEqualTo(1);
        assertThat(rows(folder)).extracting(row -> row.get("solved")).containsExactly("FALSE", "FALSE", "TRUE");
        assertThat(rows(folder).get(1)).containsEntry("error", "1");
        assertThat(result.report()).content().contains("&lt;b&gt;two").doesNotContain("<b>");
    }

    @Test
    void functionsAreMinimizedUpToTheAccuracy() throws IOException {
        run(Study.parse("""
                repeats: 2
                warm-up: 0
                solvers: [lbfgs, {solver: ncg, stop.iterations: 2}]
                problems: {function: rosenbrock, dimension: [2, 4]}
                """), folder, 1);
        assertThat(rows(folder))
                .allSatisfy(row -> assertThat(row.get("status") + " " + row.get("solved"))
                        .isEqualTo(row.get("solver").equals("lbfgs") ? "reached TRUE" : "iteration-limit FALSE"));
        assertThat(folder.resolve("plots/profile-work.svg")).content().contains("evaluations");
    }

    @Test
    void theGradientJudgesFunctionsWithNoKnownMinimum() throws IOException {
        String study = """
                repeats: 1
                warm-up: 0
                judge: gradient
                accuracy: 1e-4
                solvers: [ncg, {solver: lbfgs, stop.iterations: 2}]
                problems: {function: [bdqrtic, fletcbv2], dimension: 200}
                """;
        TestProblem problem = CutestFunction.BDQRTIC.problem(200);
        Minimum alone = Cpf.minimize(problem.objective(), problem.start(), "stop.gradient-max-norm=1e-4");

        StudyResult result = run(Study.parse(study), folder, 1);

        assertThat(rows(folder))
                .extracting(row -> row.get("status") + " " + row.get("solved"))
                .containsExactly("reached TRUE", "iteration-limit FALSE", "reached TRUE", "reached TRUE");
        assertThat(rows(folder).get(0)).containsEntry("evaluations", Long.toString(alone.evaluations()));
        assertThat(Double.parseDouble(rows(folder).get(0).get("error")))
                .isEqualTo(alone.reason().measured());
        assertThat(rows(folder).get(2)).as("a start that is flat enough").containsEntry("iterations", "0");
        assertThat(result.report()).content().contains("largest entry of the gradient");
        assertThatThrownBy(() -> Study.parse(study.replace("gradient", "gap")).prepare(Plugins.builtIn()))
                .hasMessageContaining("judge: gradient");
    }

    @Test
    void anotherJudgeMakesAnotherStudy() throws IOException {
        String study =
                "{repeats: 1, warm-up: 0, judge: gradient, accuracy: 1e-4, solvers: ncg, problems: {function: beale}}";
        run(Study.parse(study), folder, 1);

        assertThatThrownBy(() -> run(Study.parse(study.replace("gradient", "gap")), folder, 1))
                .hasMessageContaining("judge");
    }

    @Test
    void ncgLargeHasEveryDirectionRule() {
        List<String> words = List.of(Study.preset("ncg-large")
                .text()
                .split("direction: |problems:")[1]
                .split("[^a-z-]+"));

        assertThat(words).containsAll(Plugins.builtIn().names(DirectionRule.class));
    }

    @Test
    void badKeysAreFoundBeforeAnyRun() {
        assertThatThrownBy(
                        () -> Study.parse(SMALL.replace("attempts", "atempts")).prepare(Plugins.builtIn()))
                .hasMessageContainingAll("chain on planted", "atempts");
        assertThatThrownBy(() -> Study.parse("{solvers: epm, problems: {family: folded-normal, columns: cp-rank}}")
                        .prepare(Plugins.builtIn()))
                .hasMessageContaining("cp-rank of this family is not known");
    }

    /** The sample is in format 1, which every later version has to resume. Its solver has no keys that could change. */
    @Test
    void theStoredSampleResumes() throws IOException {
        Path sample = Path.of("src/test/resources/study-format-1");
        for (String name : List.of("study.json", "results.csv", "curves.csv")) {
            Files.copy(sample.resolve(name), folder.resolve(name));
        }
        Factorizer none = (problem, options) ->
                Factorization.builder(FactorStatus.NOT_FOUND, 4).build();
        StudyResult result = Study.read(sample.resolve("study.yaml"))
                .prepare(Plugins.builtIn().with(List.of(Part.of(Factorizer.class, "sample", "", none))))
                .run(folder, new ThreadScheduler(1), () -> false);
        assertThat(result.resumed()).isEqualTo(2);
        assertThat(rows(folder)).extracting(row -> row.get("solved")).containsExactly("TRUE", "FALSE", "FALSE");
        assertThat(folder.resolve("tables/summary.csv")).content().contains("sample,1e-12,1,3,33.3");
    }
}
