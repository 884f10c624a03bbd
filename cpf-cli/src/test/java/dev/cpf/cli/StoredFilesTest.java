package dev.cpf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files under {@code version-0.1.0} were written by that version, and every later one has to open them unedited. */
class StoredFilesTest {
    private static final Path STORED = Path.of("src", "test", "resources", "version-0.1.0");

    @TempDir
    Path folder;

    static Stream<Path> results() throws IOException {
        return list(STORED.resolve("results")).stream();
    }

    private static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("results")
    void aResultRunsAgainWithAllItsKeysAndFields(Path file) throws IOException {
        JsonNode stored = new ObjectMapper().readTree(file.toFile());
        Path matrix = STORED.resolve("matrix.csv");
        String command = file.getFileName().toString().replaceAll("[-.].*", "");

        Run run = switch (command) {
            case "minimize" -> Run.cpf(command, "rosenbrock", "--config", file, "--json");
            default -> Run.cpf(command, matrix, "--config", file, "--json");
        };

        assertThat(run.json().path("status")).as(run.err()).isEqualTo(stored.path("status"));
        assertThat(run.json().path("configuration").properties())
                .containsAll(stored.path("configuration").properties());
        stored.properties()
                .forEach(field -> assertThat(run.json().path(field.getKey()).getNodeType())
                        .as(field.getKey())
                        .isEqualTo(field.getValue().getNodeType()));
    }

    @ParameterizedTest
    @CsvSource({
        "so-xu, cp",
        "zhang-li-a1, cp",
        "bsu-7, cp",
        "not-cp-nie, not-cp",
        "not-cp-salce-zanardo, not-cp",
        "not-semidefinite, not-cp"
    })
    void aCertificateStillProvesItsClaim(String name, String claim) {
        Run run = Run.cpf("verify", Run.example(name), STORED.resolve("certificates/" + name + ".json"), "--json");

        assertThat(run.exit()).as(run.out()).isZero();
        assertThat(run.json().path("claim").asText()).isEqualTo(claim);
    }

    @ParameterizedTest
    @ValueSource(strings = {"matrices", "functions"})
    void anUnfinishedStudyResumesAndKeepsItsRows(String name) throws IOException {
        Path study = copy(name);
        List<String> whole = Files.readAllLines(folder.resolve("results.csv"));
        List<String> earlier = whole.subList(0, whole.size() - 3);
        Files.write(folder.resolve("results.csv"), earlier);

        JsonNode result =
                Run.cpf("study", study, "-o", folder, "--threads", 1, "--json").json();

        assertThat(result.path("status").asText()).as(result.toString()).isEqualTo("completed");
        assertThat(result.path("resumed").asInt()).isEqualTo(earlier.size() - 1);
        assertThat(result.path("failed").asInt()).isZero();
        List<String> now = Files.readAllLines(folder.resolve("results.csv"));
        assertThat(now).startsWith(earlier.toArray(String[]::new));
        // The same problems, solvers and seeds, and the same ending.
        assertThat(now.stream().map(StoredFilesTest::upToStatus))
                .containsExactlyElementsOf(
                        whole.stream().map(StoredFilesTest::upToStatus).toList());
    }

    private static List<String> upToStatus(String row) {
        return List.of(row.split(",", -1)).subList(0, 8);
    }

    @Test
    void aPresetsFolderOpens() throws IOException {
        copy("quick");

        Run run = Run.cpf("study", "quick", "--repeats", 1, "-o", folder, "--json");

        assertThat(run.json().path("resumed").asInt()).as(run.out()).isEqualTo(36);
    }

    @Test
    void aKeyThatTheStudySetsAnewIsStillAChange() throws IOException {
        Run run = Run.cpf("study", copy("functions"), "-o", folder, "--set", "stop.iterations=3");

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("different study", "stop.iterations was");
    }

    private Path copy(String study) throws IOException {
        for (Path file : list(STORED.resolve("studies").resolve(study))) {
            Files.copy(file, folder.resolve(file.getFileName()));
        }
        return folder.resolve("study.yaml");
    }
}
