package dev.cpf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandTest {
    @TempDir
    Path folder;

    @Test
    void aPrintedPresetRunsAsAFile() throws IOException {
        Path file = Files.writeString(
                folder.resolve("mine.yaml"),
                Run.cpf("study", "single-start", "--print").out() + "warm-up: 0\n");
        Run run = Run.cpf(
                "study", file, "-o", folder.resolve("out"), "--repeats", 1, "--solver", "EPM", "--seed", 4, "--json");
        assertThat(run.err()).isEmpty();
        assertThat(run.exit()).isZero();
        assertThat(run.json().get("done").asInt()).isEqualTo(3);
        assertThat(folder.resolve("out/study.json")).content().contains("\"seed\" : 4");
    }

    @ParameterizedTest
    @CsvSource({
        "tabel-1 --repeats 1,table-1", "none.yaml --repeats 1,no such file", "quick --repeats 0,repeats must be",
        "quick --solver epn,epm", "quick --set seed=x,whole number", "quick --spark local,Spark support"
    })
    void mistakesLeaveNoFolder(String words, String message) {
        Path out = folder.resolve("out");
        Run run = Run.cpf(Stream.concat(Stream.of("study", "-o", out), Stream.of(words.split(" ")))
                .toArray());
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(out).doesNotExist();
    }

    @Test
    @Tag("full")
    void aKilledStudyResumesWithEachRunOnce() throws Exception {
        Path results = folder.resolve("out/results.csv");
        List<String> words = List.of(
                "study",
                "table-1",
                "--repeats",
                "2",
                "-o",
                folder.resolve("out").toString(),
                "--json");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(words);
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            while (process.isAlive() && (!Files.exists(results) || Files.size(results) < 2000)) {
                Thread.sleep(2);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        String before = Files.readString(results);
        assertThat(Run.cpf(words.toArray()).json().get("resumed").asInt()).isBetween(1, 103);
        assertThat(results).content().startsWith(before.substring(0, before.lastIndexOf('\n')));
        assertThat(Files.readAllLines(results).stream().skip(1).map(line -> Integer.valueOf(line.split(",")[1])))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, 104).boxed().toList());
    }
}
