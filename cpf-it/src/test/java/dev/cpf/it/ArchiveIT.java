package dev.cpf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveIT extends Installed {
    @Test
    void factorsQuietlyOnVectorKernelsAndVerifies() throws Exception {
        Child run = installation
                .cpf("factor", installation.example("zhang-li-a2"), "-o", "my B.csv", "--json")
                .expect(0);
        assertThat(run.err()).isEmpty();
        assertThat(run.out()).hasLineCount(1).contains("\"status\":\"factored\"", "\"kernel\":\"vector\"");
        installation
                .cpf("verify", installation.example("zhang-li-a2"), "my B.csv")
                .expect(0);
        installation
                .cpf("verify", installation.example("duer-still"), "my B.csv")
                .expect(3);
    }

    @Test
    void readsStandardInputWithoutAWritableCache() throws Exception {
        Child run = installation.cpfWith(Map.of("XDG_CACHE_HOME", "/dev/null"), "factor", "-");
        try (OutputStream in = run.process().getOutputStream()) {
            Files.copy(installation.example("so-xu"), in);
        }
        assertThat(run.expect(0).out()).startsWith("factored");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void aDefaultRunLoadsNoFrameworkAndUsesTheClassArchive() throws Exception {
        Map<String, String> logging = Map.of("CPF_JAVA_OPTS", "-Xlog:class+load:file=classes.log");
        installation
                .cpfWith(logging, "factor", installation.example("barioli-5"), "-o", "B.csv")
                .expect(0);
        List<String> loaded = Files.readAllLines(folder.resolve("classes.log"));
        assertThat(loaded)
                .anyMatch(line -> line.contains("source: shared objects file (top)"))
                .noneMatch(
                        line -> line.matches(
                                ".* (com\\.google|io\\.micrometer|org\\.yaml|com\\.fasterxml\\.jackson\\.data\\w+|picocli)\\..*"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT", "TERM"})
    void aSignalKeepsTheBestFactor(String signal) throws Exception {
        Path trace = folder.resolve(signal + "-trace.csv");
        // A build that runs in the background ignores Ctrl-C, and so would its children.
        Child run = installation.start(
                Map.of(),
                "perl",
                "-e",
                "$SIG{INT} = 'DEFAULT'; exec @ARGV",
                "cpf",
                "factor",
                installation.example("bsu-9"),
                "--solver",
                "repm",
                "--columns",
                10,
                "--time-limit",
                300,
                "-o",
                signal + ".csv",
                "--trace",
                trace,
                "--json");
        while (!Files.exists(trace) && run.process().isAlive()) {
            Thread.sleep(20);
        }
        installation
                .start(
                        Map.of(),
                        "bash",
                        "-c",
                        "kill -" + signal + " " + run.process().pid())
                .expect(0);
        assertThat(run.expect(1).out()).contains("\"status\":\"not-found\"", "cancelled");
        assertThat(Files.readAllLines(folder.resolve(signal + ".csv"))).hasSize(9);
    }

    @Test
    void aSignalDuringReadingIsAnswered() throws Exception {
        // The writer gets past its open only once cpf has opened the pipe, and then leaves cpf waiting.
        Child run = installation.start(Map.of(), "bash", "-c", """
                mkfifo pipe.csv
                cpf certify pipe.csv --json &
                exec 3>pipe.csv
                kill -TERM $!
                wait $!
                """);
        assertThat(run.expect(1).out()).contains("\"status\":\"interrupted\"");
    }

    @Test
    void tooLittleMemoryGetsAdvice() throws Exception {
        Map<String, String> small = Map.of("JAVA_OPTS", "-Xmx32m -XX:+UseParallelGC");
        Child run = installation
                .cpfWith(small, "generate", "planted", "--order", 5000, "-o", "A.npy")
                .expect(2);
        assertThat(run.err()).hasLineCount(1).contains("out of memory", "CPF_JAVA_OPTS=-Xmx");
    }

    @Test
    void aWrongJavaHomeIsNamed() throws Exception {
        assertThat(installation
                        .cpfWith(Map.of("JAVA_HOME", "nowhere"), "parts")
                        .expect(2)
                        .err())
                .contains("JAVA_HOME is nowhere");
    }

    @Test
    void completesOptions() throws Exception {
        String script = ". \"$0\"; COMP_WORDS=(cpf factor --col); COMP_CWORD=2; COMP_LINE='cpf factor --col';"
                + " _complete_cpf; echo \"${COMPREPLY[@]}\"";
        Child run =
                installation.start(Map.of(), "bash", "-c", script, installation.home.resolve("completion/cpf.bash"));
        assertThat(run.expect(0).out()).contains("--columns");
    }

    @Test
    void holdsTheWindowsLauncherAndNamedModulesButNoSpark() throws Exception {
        assertThat(Files.readString(installation.home.resolve("bin/cpf.cmd")))
                .containsSubsequence(
                        "if exist \"%CPF_JAVA%\" goto run", "exit /b 2", ":run\r\n", "dev.cpf.cli.Main %*\r\n");
        assertThat(installation.home.resolve("lib").toFile().list()).noneMatch(name -> name.startsWith("spark-"));
        for (String module : List.of("api", "core", "io", "baselines", "proof", "solvers", "lab")) {
            try (JarFile jar = new JarFile(installation
                    .home
                    .resolve("lib/cpf-" + module + "-" + Installation.VERSION + ".jar")
                    .toFile())) {
                assertThat(jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"))
                        .isEqualTo("dev.cpf." + module);
            }
        }
    }
}
