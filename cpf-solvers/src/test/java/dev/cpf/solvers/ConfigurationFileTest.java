package dev.cpf.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.InvalidInputException;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.ConfigurationFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationFileTest {
    private static final Path SAMPLES = Path.of("src/test/resources/configurations");

    @TempDir
    Path folder;

    private static Map<String, Object> resolve(Path file) {
        return Plugins.builtIn()
                .resolve(Factoring.job(), ConfigurationFile.read(file))
                .values();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsEveryEncodingOfYaml(String encoding) throws IOException {
        for (String text : new String[] {"\ufeffseed: 3\n", "seed: 3 # f\u00fcr\n", "\ufeff{\"seed\": 3}"}) {
            assertThat(resolve(Files.write(folder.resolve("c.yaml"), text.getBytes(encoding))))
                    .containsEntry("seed", 3L);
        }
    }

    @Test
    void readsTheFirstFormat() {
        assertThat(resolve(SAMPLES.resolve("format-1.yaml")))
                .containsAllEntriesOf(Map.of(
                        "solver",
                        "repm",
                        "seed",
                        7L,
                        "columns",
                        5L,
                        "tolerance",
                        1e-13,
                        "kernel",
                        "scalar",
                        "penalty-weight",
                        0.1,
                        "direction",
                        "lbfgs",
                        "direction.memory",
                        5L,
                        "line-search.sigma",
                        0.3,
                        "restart.unit",
                        200L));
    }

    @Test
    void readsAResultThatAShellSavedAsUtf16() throws IOException {
        Path file = Files.writeString(
                folder.resolve("result.json"),
                "{\"status\": \"factored\",\t\"warnings\": [], \"configuration\": {\"format\": 1, \"seed\": 3}}",
                StandardCharsets.UTF_16);
        assertThat(ConfigurationFile.read(file)).isEqualTo(Configuration.parse("seed=3"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "format: 2 | it has format 2, and this cpf reads format 1",
                "seed: 1;seed: 2 | Duplicate field",
                "direction: {memory: 1};direction.memory: 2 | direction.memory is given twice",
                "seed: [1, 2] | seed needs one value",
                "seed=1 | lines of 'key: value'",
                "seed: 1;  a: b: c | not a valid configuration",
                "seed: &s 1;columns: *s | columns is an alias",
                "seed: 1;---;seed: 2 | more than one document",
                "{\"status\": \"error\"} | carries no configuration"
            })
    void refusesWhatIsNoConfiguration(String lines, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.yaml"), lines.replace(';', '\n'));
        assertThatThrownBy(() -> ConfigurationFile.read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("bad.yaml", message)
                .hasMessageNotContaining("\n");
    }
}
