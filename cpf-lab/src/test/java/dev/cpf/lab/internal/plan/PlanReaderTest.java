package dev.cpf.lab.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.InvalidInputException;
import dev.cpf.solvers.Plugins;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanReaderTest {
    private static Plan read(String yaml) {
        return PlanReader.read("s.yaml", yaml, Path.of(""), PlanReader.Changes.NONE, Plugins.builtIn());
    }

    @Test
    void listsAnywhereBecomeGrids() {
        Plan plan = read("""
                repeats: 4
                settings: {time-limit: [1, 2]}
                solvers:
                  - {solver: [epm, repm], time-limit: 5}
                  - name: mine
                    line-search: [{name: more-thuente, sigma: [0.1, 0.9]}, backtracking]
                problems:
                  - {family: planted, order: 20, sparsity: [1e-1, 20%], rank: [2, 3], starts: 2}
                  - {family: a1, columns: 4, solver-settings: {mine: {time-limit: 9}}}
                """);
        assertThat(plan.solvers())
                .extracting(Contender::name)
                .hasSize(8)
                .startsWith(
                        "epm time-limit=5",
                        "repm time-limit=5",
                        "mine line-search=more-thuente line-search.sigma=0.1 time-limit=1")
                .endsWith("mine line-search=backtracking time-limit=2");
        assertThat(plan.problems())
                .extracting(Problem::name)
                .startsWith("planted order=20 sparsity=1e-1 rank=2", "planted order=20 sparsity=1e-1 rank=3")
                .endsWith("a1 columns=4");
        assertThat(plan.runs()).isEqualTo(160);
        assertThat(plan.configuration(32).asMap())
                .isEqualTo(Map.of("solver", "epm", "time-limit", "5", "columns", "4", "tolerance", "1.0E-12"));
        assertThat(plan.configuration(39).get("time-limit")).contains("9");
        assertThat(plan.instanceSeed(0)).isEqualTo(plan.instanceSeed(47)).isNotEqualTo(plan.instanceSeed(80));
        assertThat(plan.startSeed(0)).isEqualTo(plan.startSeed(7)).isNotEqualTo(plan.startSeed(40));
    }

    @Test
    void aProblemKeepsItsSeedsInAnyStudy() {
        Plan alone = read("{solvers: epm, problems: {family: planted, rank: 3, order: 9}}");
        Plan among = read("{solvers: [repm, epm], problems: {order: 9, family: planted, rank: [2, 3], columns: 5}}");
        assertThat(among.instanceSeed(7)).isEqualTo(alone.instanceSeed(1)).isNotEqualTo(among.instanceSeed(5));
        assertThat(among.startSeed(7)).isEqualTo(alone.startSeed(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""                                                      | lists no problems
            just text                                               | keys with values
            {a: [}                                                  | not valid YAML
            {seed: 1, seed: 2}                                      | duplicate key
            &a [*a]                                                 | contains itself
            {format: 2, new: x}                                     | newer
            {repeat: 3}                                             | unknown key 'repeat'
            {accuracy: 2}                                           | accuracy must be
            {problems: {family: a1}}                                | lists no solvers
            {problems: {family: a1}, solvers: epm, repeats: 0}      | repeats must be
            {problems: {family: a1}, solvers: epm, repeats: 2e9}    | more than 100000000 runs
            {problems: {family: a1}, solvers: [epm, epm]}           | both called 'epm'
            {problems: [{family: a1}, {family: a3, k: []}]}         | entry 2 of problems: the list for k is empty
            {problems: {family: a1, file: x}}                       | exactly one of
            {problems: {file: missing.csv}}                         | missing.csv
            {problems: [{family: a1}, {function: beale}]}           | own study
            {problems: {family: a3, k: [2, 3], published: {success: 1}}} | needs 2 values
            {problems: {family: a1, solver-settings: {x: {}}}, solvers: epm} | no solver is called 'x'
            """)
    void mistakesAreNamed(String yaml, String message) {
        assertThatThrownBy(() -> read(yaml))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("s.yaml: ")
                .hasMessageContaining(message);
    }
}
