package dev.cpf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Builds the stand-alone projects against this build's jars, as if they had been installed. */
class ExampleProjectsIT extends Installed {
    private Path repository;

    /** A repository that links to the real one for everything but cpf, which is never installed there. */
    @BeforeAll
    void layOutRepository() throws IOException {
        Path real = Path.of(System.getProperty("cpf.repository"));
        repository = folder.resolve("repository");
        linkAllBut("dev", real, repository);
        linkAllBut("cpf", real.resolve("dev"), repository.resolve("dev"));
        Files.copy(Child.ROOT.resolve("pom.xml"), place("cpf-parent", ".pom"));
        for (String module :
                List.of("cpf-api", "cpf-core", "cpf-baselines", "cpf-proof", "cpf-solvers", "cpf-io", "cpf-lab")) {
            Path jar = place(module, ".jar");
            Files.copy(installation.home.resolve("lib").resolve(jar.getFileName()), jar);
            Files.copy(Child.ROOT.resolve(module).resolve("pom.xml"), place(module, ".pom"));
        }
    }

    /** JUnit would warn about each of them. */
    @AfterAll
    void removeLinks() throws IOException {
        try (Stream<Path> paths = Files.walk(repository, 2)) {
            for (Path link : paths.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    private static void linkAllBut(String name, Path from, Path to) throws IOException {
        Files.createDirectories(to);
        for (String child : Objects.requireNonNullElse(from.toFile().list(), new String[0])) {
            if (!child.equals(name)) {
                Files.createSymbolicLink(to.resolve(child), from.resolve(child));
            }
        }
    }

    private Path place(String artifact, String extension) throws IOException {
        return Files.createDirectories(repository.resolve("dev/cpf/" + artifact + "/" + Installation.VERSION))
                .resolve(artifact + "-" + Installation.VERSION + extension);
    }

    private Child maven(String project, String... goals) throws Exception {
        installation
                .start(Map.of(), "cp", "-R", installation.home.resolve("examples/" + project), project)
                .expect(0);
        installation.start(Map.of(), "chmod", "-R", "u+w", project).expect(0);
        List<String> words = new ArrayList<>(List.of(
                System.getProperty("cpf.maven"), "-B", "-q", "-f", project, "-Dmaven.repo.local=" + repository));
        String settings = System.getProperty("cpf.settings", "");
        if (Files.isRegularFile(Path.of(settings))) {
            words.addAll(List.of("-s", settings));
        }
        words.addAll(List.of(goals));
        String options = "-XX:TieredStopAtLevel=1 " + System.getenv().getOrDefault("MAVEN_OPTS", "");
        return installation
                .start(Map.of("MAVEN_OPTS", options), words.toArray())
                .expect(0);
    }

    @Test
    void theCoreEmbedsWithoutGuiceOrMicrometer() throws Exception {
        Child run = maven(
                "embed-core",
                "compile",
                "exec:exec",
                "-Dexec.args=-XshowSettings:properties --add-modules jdk.incubator.vector -cp %classpath example.Embed");
        assertThat(run.out()).contains("factored: 3 x 3", "vector kernel");
        assertThat((run.out() + run.err()).lines().filter(line -> line.endsWith(".jar")))
                .anyMatch(line -> line.contains("cpf-core"))
                .noneMatch(line -> line.contains("guice") || line.contains("micrometer"));
    }

    @Test
    void aPluginAddsARuleASearchAndProblems() throws Exception {
        maven("plugin", "package");
        assertThat(Files.readAllLines(folder.resolve("plugin/src/main/java/example/DampedPrp.java")))
                .hasSizeLessThan(30);
        String jar = "plugin/target/plugin-1.jar";
        Child named = installation.cpf(
                "factor",
                installation.example("zhang-li-a1"),
                "--solver",
                "repm",
                "--plugin",
                jar,
                "--set",
                "direction=damped-prp",
                "--set",
                "direction.damping=0.9",
                "--json");
        assertThat(named.expect(0).out()).contains("\"direction\":\"damped-prp\",\"direction.damping\":0.9");
        assertThat(named.err()).isEmpty();
        Child onClassPath = installation
                .cpfWith(Map.of("CPF_CLASSPATH", jar), "parts", "direction")
                .expect(0);
        assertThat(onClassPath.out()).contains("damped-prp", "damping=0.95");
        assertThat(onClassPath.err()).isEmpty();

        installation
                .cpf(
                        "study",
                        "plugin/matrices.yaml",
                        "--plugin",
                        jar,
                        "--repeats",
                        1,
                        "--solver",
                        "plane-rotations",
                        "-o",
                        "study")
                .expect(0);
        assertThat(folder.resolve("study/report.html")).content().contains("plane-rotations", "brownian order=8");
        assertThat(folder.resolve("study/results.csv"))
                .content()
                .contains(",factored,")
                .doesNotContain(",failed,");
        installation
                .cpf("generate", "planted", "--order", 30, "--rank", 4, "-o", "A.npy")
                .expect(0);
        assertThat(installation
                        .cpf(
                                "factor",
                                "A.npy",
                                "--plugin",
                                jar,
                                "--set",
                                "stages.plane-rotations=true",
                                "--set",
                                "stages.symmetric-root=false",
                                "--set",
                                "stages.descent=false",
                                "--set",
                                "stages.direct-fit=false",
                                "--json")
                        .expect(0)
                        .out())
                .contains("\"stage\":\"plane-rotations\"");
        assertThat(installation
                        .cpf("minimize", "cosh-bowl", "--dimension", 3, "--plugin", jar)
                        .expect(0)
                        .out())
                .contains("cosh-bowl, 3 variables");
    }
}
