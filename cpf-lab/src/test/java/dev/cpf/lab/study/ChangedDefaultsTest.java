package dev.cpf.lab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.core.ThreadScheduler;
import dev.cpf.solvers.Plugins;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangedDefaultsTest {
    private static final Study STUDY =
            Study.parse("{repeats: 2, warm-up: 0, solvers: sample, problems: [{family: a1}, {family: a2}]}");

    @TempDir
    Path folder;

    private final List<String> seen = new ArrayList<>();

    /** A version of the solver with these keys, which notes the values that it is run with. */
    private StudyRun prepare(Study study, Parameter... keys) {
        Part<Factorizer> solver = Part.builder(Factorizer.class, "sample", "")
                .add(List.of(keys))
                .build(arguments -> (problem, options) -> {
                    seen.add(Stream.of(keys)
                            .map(key -> key.name() + "=" + arguments.integer(key.name()))
                            .collect(Collectors.joining(" ")));
                    return Factorization.builder(
                                    FactorStatus.NOT_FOUND, problem.input().rows())
                            .build();
                });
        return study.prepare(Plugins.builtIn().with(List.of(solver)));
    }

    private StudyResult run(StudyRun study, int runs) {
        seen.clear();
        return study.run(folder, new ThreadScheduler(1), () -> study.done() >= runs);
    }

    @Test
    void theRemainingRunsKeepTheOldDefaultAndTakeTheNewKeys() {
        run(prepare(STUDY, Parameter.integer("depth", 1, "")), 1);
        StudyRun later = prepare(STUDY, Parameter.integer("depth", 2, ""), Parameter.integer("width", 7, ""));

        StudyResult result = run(later, 5);

        assertThat(result.resumed()).isEqualTo(1);
        assertThat(seen).hasSize(3).containsOnly("depth=1 width=7");
        assertThat(later.warnings()).singleElement().asString().contains("depth=1 (the default is 2)");
    }

    @Test
    void settingOrDroppingAKeyIsAChange() {
        Parameter depth = Parameter.integer("depth", 1, "");
        Study deep = STUDY.withSettings(Configuration.parse("depth=3"));
        run(prepare(deep, depth), 1);

        assertThatThrownBy(() -> run(prepare(STUDY, depth), 5)).hasMessageContaining("depth was 3 and is now 1");
        Study wide = deep.withSettings(Configuration.parse("width=2"));
        assertThatThrownBy(() -> run(prepare(wide, depth, Parameter.integer("width", 7, "")), 5))
                .hasMessageContaining("width was not set and is now 2");
    }
}
