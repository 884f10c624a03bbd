package dev.cpf.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.cpf.solvers.Plugins;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Submits the finished jar to a real cluster of two executor JVMs on loopback, and compares with threads. */
@Tag("full")
@Timeout(900)
class ClusterTest {
    private static final String MASTER = "local-cluster[2,1,1024]";
    private static final Path HOME = Path.of(System.getProperty("spark.folder")).toAbsolutePath();
    private static final String JAR = HOME.resolve("cpf-cli-spark.jar").toString();

    @TempDir
    Path folder;

    private final List<Process> started = new ArrayList<>();
    private final List<String> settings = new ArrayList<>(List.of("spark.cpf.executorWait=10min"));

    @BeforeEach
    void packPlugin() throws IOException {
        String entry = WitnessPlugin.class.getName().replace('.', '/') + ".class";
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(folder.resolve("witness.jar")));
                InputStream code = WitnessPlugin.class.getResourceAsStream("/" + entry)) {
            jar.putNextEntry(new ZipEntry(entry));
            code.transferTo(jar);
            jar.putNextEntry(new ZipEntry(Plugins.SERVICE_FILE));
            jar.write(WitnessPlugin.class.getName().getBytes(StandardCharsets.UTF_8));
        }
    }

    @AfterEach
    void endProcesses() {
        for (Process process : started) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    @Test
    void aStudyLosesNothingWhenAnExecutorIsKilled() throws Exception {
        Files.writeString(folder.resolve("a.csv"), "3,1,1\n1,3,1\n1,1,3\n");
        Files.writeString(folder.resolve("study.yaml"), """
                repeats: 40
                warm-up: 0
                settings: {time-limit: 1000}
                solvers: [epm, {name: mine, solver: epm, direction: witness}]
                problems: [{family: planted, order: 30, rank: 4, sparsity: 0.1, columns: cp-rank}, {file: a.csv}]
                """);
        Process driver = start(true, "study study.yaml -o spark");
        Path results = folder.resolve("spark/results.csv");
        await(driver, () -> Files.exists(results) && Files.readAllLines(results).size() > 5);
        Files.createFile(folder.resolve("trap"));
        await(driver, () -> !notes("caught-").isEmpty());
        ProcessHandle executor = driver.descendants()
                .filter(process -> notes("caught-").contains(process.pid()))
                .findFirst()
                .orElseThrow();
        assertThat(executor.destroyForcibly()).isTrue();

        assertThat(finish(driver).get("failed").asInt()).isZero();
        assertThat(notes("ran-")).hasSizeGreaterThan(1).doesNotContain(driver.pid());
        finish(start(false, "study study.yaml -o threads"));
        assertThat(rows("spark")).hasSize(160).isEqualTo(rows("threads"));
    }

    @Test
    void spreadAttemptsFindTheFactorThatThreadsFind() throws Exception {
        finish(start(false, "generate a3 --k 3 -o a.csv"));
        String command = "factor a.csv --solver repm --columns 9 --set total-iterations=250 --time-limit 800 -o ";
        settings.addAll(List.of(
                "spark.serializer=org.apache.spark.serializer.KryoSerializer", "spark.kryo.registrationRequired=true"));
        JsonNode spread = finish(start(true, command + "spark.csv"));
        JsonNode local = finish(start(false, command + "threads.csv"));
        assertThat(spread.get("iterations").asLong())
                .isEqualTo(local.get("iterations").asLong())
                .isGreaterThan(250);
        assertThat(folder.resolve("spark.csv")).hasSameTextualContentAs(folder.resolve("threads.csv"));
    }

    @Test
    void resultsDoNotShareTheirRoom() throws Exception {
        finish(start(false, "generate planted --order 400 --rank 20 --seed 1 -o a.npy"));
        // One result fits, and eight do not.
        settings.add("spark.driver.maxResultSize=200k");
        String command = "factor a.npy --solver repm --columns 20 --set total-iterations=2 --set attempts=9";
        assertThat(start(true, command + " --time-limit 800").waitFor())
                .as(this::log)
                .isEqualTo(1);
        assertThat(log()).doesNotContain("ended early");
        assertThat(folder.resolve("out")).content().contains("\"attempts\":9");
    }

    @Test
    void withNoExecutorItSaysSoAndEnds() throws Exception {
        Files.writeString(folder.resolve("a.csv"), "2,1\n1,2\n");
        // No worker has as many.
        settings.addAll(List.of("spark.executor.cores=2", "spark.cpf.executorWait=3s"));
        assertThat(start(true, "factor a.csv").waitFor()).as(this::log).isEqualTo(2);
        assertThat(log()).contains("no executor yet", "no executor came in 3 s");
    }

    private Process start(boolean onSpark, String words) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        if (onSpark) {
            // This is the command that the spark-submit script runs.
            command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
            command.addAll(List.of("-cp", HOME.resolve("jars") + "/*", "org.apache.spark.deploy.SparkSubmit"));
            settings.forEach(setting -> command.addAll(List.of("--conf", setting)));
            command.addAll(List.of("--master", MASTER, JAR));
        } else {
            command.addAll(List.of("--add-modules=jdk.incubator.vector", "-jar", JAR));
        }
        command.addAll(List.of((words + " --json" + (onSpark ? " --spark " + MASTER : "")).split(" ")));
        if (words.startsWith("study")) {
            command.addAll(List.of("--plugin", "witness.jar"));
        }
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment()
                .putAll(Map.of(
                        "WITNESS_FOLDER",
                        folder.toString(),
                        "SPARK_HOME",
                        HOME.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "localhost",
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        started.add(builder.start());
        return started.get(started.size() - 1);
    }

    private void await(Process driver, Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            assertThat(driver.waitFor(5, TimeUnit.MILLISECONDS)).as(this::log).isFalse();
        }
    }

    private JsonNode finish(Process process) throws Exception {
        assertThat(process.waitFor()).as(this::log).isZero();
        return new ObjectMapper().readTree(folder.resolve("out").toFile());
    }

    private String log() {
        return contentOf(folder.resolve("err").toFile());
    }

    private List<Long> notes(String prefix) {
        return Stream.of(folder.toFile().list())
                .filter(name -> name.startsWith(prefix))
                .map(name -> Long.valueOf(name.substring(prefix.length())))
                .toList();
    }

    private List<String> rows(String name) throws IOException {
        try (var reader =
                CsvReader.builder().ofNamedCsvRecord(folder.resolve(name).resolve("results.csv"))) {
            return reader.stream()
                    .map(record -> record.getFieldsAsMap().entrySet().stream()
                            .filter(cell -> !cell.getKey().endsWith("seconds"))
                            .toList()
                            .toString())
                    .sorted()
                    .toList();
        }
    }
}
