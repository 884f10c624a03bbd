package dev.cpf.lab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.factor.FactorSearch;
import dev.cpf.core.ThreadScheduler;
import dev.cpf.lab.families.Family;
import dev.cpf.lab.families.Instance;
import dev.cpf.lab.functions.TestProblem;
import dev.cpf.solvers.Plugins;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluggedStudyTest {
    private static final FactorSearch ABSOLUTE = attempt -> {
        DenseMatrix root = attempt.root();
        Arrays.setAll(root.data(), at -> Math.abs(root.data()[at]));
        attempt.offer(root);
    };

    private static final Catalogue CATALOGUE = Plugins.builtIn()
            .with(List.of(
                    Part.of(FactorSearch.class, "absolute", "the root without its signs", ABSOLUTE),
                    Part.builder(Family.Generator.class, "unit", "the identity")
                            .add(Parameter.integer("size", 2, "order").atLeast(1))
                            .build(given -> seed -> Instance.ofFactor(
                                    DenseMatrix.identity(given.integer("size"), given.integer("size")))),
                    Part.builder(TestProblem.class, "shifted", "a parabola")
                            .add(Parameter.real("centre", 1, "the minimizer"))
                            .build(given -> parabola(given.real("centre")))));

    @TempDir
    private Path folder;

    private static TestProblem parabola(double centre) {
        return TestProblem.of(
                (x, gradient) -> {
                    gradient[0] = 2 * (x[0] - centre);
                    return gradient[0] * gradient[0] / 4 + 7;
                },
                new double[1],
                7);
    }

    private static Study study(String solver, String problem) {
        return Study.parse("{repeats: 2, warm-up: 0, solvers: [" + solver + "], problems: [" + problem + "]}");
    }

    private List<String> rows(Study study) throws IOException {
        study.prepare(CATALOGUE).run(folder, new ThreadScheduler(1), () -> false);
        return Files.readAllLines(folder.resolve("results.csv")).stream()
                .skip(1)
                .toList();
    }

    @Test
    void aSearchRunsOnAFamilyOfItsOwn() throws IOException {
        assertThat(rows(study("absolute", "{family: unit, size: [3, 5], columns: cp-rank}")))
                .hasSize(4)
                .allMatch(row -> row.contains(",factored,"));
        assertThat(folder.resolve("report.html")).content().contains("absolute", "unit columns=cp-rank size=5");
    }

    @Test
    void aFunctionStandsBesideTheBuiltInOnes() throws IOException {
        assertThat(rows(study("ncg", "{function: shifted, centre: [2, -3]}, {function: beale}")))
                .hasSize(6)
                .allMatch(row -> row.contains(",reached,"));
        assertThat(folder.resolve("report.html")).content().contains("shifted centre=-3", "beale");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "repm | {family: unit, size: 0} | size must be a whole number",
                "repm | {family: unit, sise: 3} | unknown key 'sise' for family unit",
                "repm | {family: unti} | gaussian, unit",
                "ncg | {function: shifted, dimension: 3} | unknown key 'dimension' for function shifted",
                "ncg | {function: shiftd} | 'shifted'"
            })
    void mistakesShowBeforeAnyRun(String solver, String problem, String message) {
        assertThatThrownBy(() -> study(solver, problem).prepare(CATALOGUE)).hasMessageContaining(message);
    }

    @Test
    void aBuiltInNameCannotBeTaken() {
        Catalogue clashing = CATALOGUE.with(List.of(
                Part.of(TestProblem.class, "beale", "", parabola(1)),
                Part.of(Family.Generator.class, "a1", "", Family.named("a2").with(Map.of()))));
        assertThatThrownBy(() -> study("ncg", "{function: beale}").prepare(clashing))
                .hasMessageContaining("two parts of the kind function are named 'beale'");
        assertThatThrownBy(() -> study("repm", "{family: a1}").prepare(clashing))
                .hasMessageContaining("two parts of the kind family are named 'a1'");
    }
}
