package dev.cpf.solvers.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogueTest {
    private static final Job<String> JOB = Job.of(String.class, "plain").withKernel();

    private final List<String> described = new ArrayList<>();
    private final Part<String> plain = Part.builder(String.class, "plain", "")
            .add(Parameter.part("search", Double.class, "wolfe", ""))
            .add(Parameter.optionalInteger("count", "auto", "").atLeast(1).or("min"))
            .add(Parameter.flag("stages.peeling", true, ""))
            .build(given -> given.part("search", Double.class) + " " + given.text("count") + " "
                    + given.flag("stages.peeling"));
    private final Catalogue catalogue = Catalogue.of(List.of(new Searches()))
            .with(List.of(plain, plain.preset("tight", "", "search.sigma=0.1", "count=3", "seed=9")));

    private final class Searches extends PartSource<Double> {
        Searches() {
            super("search", Double.class, "wolfe", "armijo");
        }

        @Override
        protected Part<Double> describe(String name) {
            described.add(name);
            return Part.builder(Double.class, name, "")
                    .add(Parameter.real("sigma", name.equals("wolfe") ? 0.4 : 0.5, "")
                            .above(0)
                            .below(1))
                    .build(given -> {
                        if (given.real("sigma") == 0.75) {
                            throw new IllegalArgumentException("not that one");
                        }
                        return given.real("sigma");
                    });
        }
    }

    private Resolved<String> resolve(String settings) {
        return catalogue.resolve(JOB, Configuration.parse(settings.isEmpty() ? new String[0] : settings.split(" ")));
    }

    @ParameterizedTest
    @CsvSource({
        "'', 0.4 auto true",
        "search.sigma=2e-1 count=1e2 stages.peeling=off, 0.2 100 false",
        "solver=tight, 0.1 3 true",
        "solver=tight search=wolfe count=min, 0.1 min true",
        "solver=tight search=armijo, 0.5 3 true",
        "solver=tight search.sigma=0.3, 0.3 3 true"
    })
    void buildsFromDefaultsPresetsAndSettings(String settings, String built) {
        Resolved<String> resolved = resolve(settings);
        assertThat(resolved.solver()).isEqualTo(built);
        assertThat(catalogue.resolve(JOB, resolved.configuration()).values()).isEqualTo(resolved.values());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "solver=tihgt | unknown solver 'tihgt'. Did you mean 'tight'? Valid choices: plain, tight",
                "search=wolf | Did you mean 'wolfe'? Valid choices: wolfe, armijo",
                "serach=wolfe | unknown key 'serach' for solver plain. Did you mean 'search'?",
                "sigma=0.1 | Did you mean 'search.sigma'?",
                "search.memory=3 | unknown key 'search.memory' for search wolfe",
                "search.sigma=1 | search.sigma must be a number above 0 and below 1, not '1'",
                "search.sigma=NaN | not 'NaN'",
                "search.sigma=0.1d | not '0.1d'",
                "search.sigma=0.75 | search wolfe: not that one",
                "count=1.5 | a whole number at least 1, or auto or min",
                "count=3000000000 | not '3000000000'",
                "seed=1e999999999 | seed must be a whole number",
                "time-limit=1e999 | time-limit must be a number above 0",
                "stages.peeling=maybe | true or false",
                "kernel=vectr | Did you mean 'vector'?",
                "count | KEY=VALUE"
            })
    void refusesMistakesWithAdvice(String settings, String message) {
        assertThatThrownBy(() -> resolve(settings))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void describesOnlyThePartsInUse() {
        resolve("search=armijo");
        assertThat(described).containsExactly("armijo");
    }

    @Test
    void carriesTheRunKeysIntoOptions() {
        RunOptions options =
                resolve("seed=-9007199254740993 time-limit=0.25 kernel=scalar").runOptions();
        assertThat(options.seed()).isEqualTo(-9007199254740993L);
        assertThat(options.timeLimit()).isEqualTo(Duration.ofMillis(250));
        assertThat(options.kernel()).isEqualTo(Kernel.SCALAR);
        assertThat(resolve("time-limit=1e300").runOptions().timeLimit()).isGreaterThan(Duration.ofDays(3650));
        assertThat(resolve("solver=tight").runOptions().seed()).isEqualTo(9);
    }

    @Test
    void replacingAPartDropsItsParameters() {
        Configuration file = Configuration.parse("search=wolfe", "search.sigma=0.2", "count=2");
        assertThat(file.with("search", "armijo")).isEqualTo(Configuration.parse("search=armijo", "count=2"));
        assertThat(file.with("search", "wolfe")).isEqualTo(file);
    }

    @Test
    void refusesASecondPartOfOneName() {
        assertThatThrownBy(() -> catalogue.with(List.of(Part.of(Double.class, "wolfe", "", 1.0))))
                .hasMessageContaining("two parts of the kind search are named 'wolfe'");
    }
}
