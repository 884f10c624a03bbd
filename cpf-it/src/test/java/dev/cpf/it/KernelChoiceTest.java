package dev.cpf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelChoiceTest {
    @TempDir
    Path folder;

    private Child cpf(String option, Object... words) throws IOException {
        Stream<Object> java = Stream.of(
                Child.JAVA_HOME.resolve("bin/java"),
                "-XX:TieredStopAtLevel=1",
                option,
                "-cp",
                System.getProperty("java.class.path"),
                "dev.cpf.cli.Main");
        return Child.start(
                folder,
                Map.of("JDK_JAVA_OPTIONS", "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"),
                Stream.concat(java, Stream.of(words)).toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"factor --second-order", "certify --solver repm"})
    void theScalarKernelsAreUsedThroughout(String command) throws Exception {
        // Too large for the prover's exact searches, so that it rounds a numerical factor.
        Path a = Files.write(
                folder.resolve("a.csv"),
                IntStream.range(0, 30)
                        .mapToObj(i -> IntStream.range(0, 30)
                                .mapToObj(j -> Double.toString(i == j ? 3 : 1 + Math.sin(i * j) / 50))
                                .collect(Collectors.joining(",")))
                        .toList());

        Child run = cpf(
                        "-verbose:class",
                        Stream.concat(Stream.of(command.split(" ")), Stream.of(a, "--set", "kernel=scalar"))
                                .toArray())
                .expect(0);

        assertThat(run.out()).contains("ScalarKernels").doesNotContain("VectorKernels");
    }

    @Test
    void aFallbackGivesItsReason() throws Exception {
        assertThat(cpf("-XX:MaxVectorSize=8", "minimize", "rosenbrock")
                        .expect(0)
                        .err())
                .containsPattern("scalar kernels: .*this processor has no");
    }
}
