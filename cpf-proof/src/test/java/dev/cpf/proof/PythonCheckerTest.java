package dev.cpf.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.core.exterior.ExteriorPointFactorizer;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.CertificateJson;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.check.CertificateChecker;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the checker that the manual prints. */
@Tag("full")
class PythonCheckerTest {
    private static final String RUN_EACH = """
            import runpy, sys
            for number in range(int(sys.argv[1])):
                sys.argv = ["check.py", f"{number}.csv", f"{number}.json"]
                try:
                    runpy.run_path("check.py", run_name="__main__")
                except SystemExit as stop:
                    print(stop.code)
            """;

    @TempDir
    Path folder;

    private final List<String> expected = new ArrayList<>();

    @Test
    void acceptsOurCertificatesAndAgreesOnChangedOnes() throws IOException, InterruptedException {
        String manual = Files.readString(Path.of("..", "docs", "proofs.md"));
        Files.writeString(
                folder.resolve("check.py"), manual.split("```python\n")[1].split("```")[0]);
        Random random = new Random(1);
        List<ExactMatrix> matrices = new ArrayList<>(Stream.of(
                        "zhang-li-a1",
                        "zhang-li-a2",
                        "zhang-li-a4",
                        "rank-two",
                        "zero-row",
                        "barioli-5",
                        "duer-still-blend",
                        "not-cp-nie",
                        "not-semidefinite")
                .map(Samples::published)
                .toList());
        matrices.add(Samples.cycle(15, "1.99"));
        matrices.add(Samples.gram(Samples.factor(14, 60, 9, 0.5, random)));
        IntStream.range(0, 30).forEach(number -> matrices.add(Samples.doublyNonnegative(number, random)));
        for (ExactMatrix a : matrices) {
            Certificate certificate = new Prover(ExteriorPointFactorizer.repm().build())
                    .prove(a)
                    .certificate()
                    .orElseThrow();
            add(a, certificate);
            add(a, Changes.broken(certificate, a, random));
            add(a, Changes.nudged(certificate, random));
            add(a, new Certificate.SmallOrder());
            add(Samples.plusDiagonal(a, new BigFraction(certificate.claimsCompletelyPositive() ? -1 : 1)), certificate);
        }

        Process python = new ProcessBuilder(
                        System.getenv().getOrDefault("CPF_PYTHON", "python3"),
                        "-c",
                        RUN_EACH,
                        String.valueOf(expected.size() / 2))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .toList())
                .isEqualTo(expected);
        assertThat(python.waitFor()).isZero();
        assertThat(expected).contains("valid", "invalid");
    }

    private void add(ExactMatrix a, Certificate certificate) throws IOException {
        int number = expected.size() / 2;
        Files.write(
                folder.resolve(number + ".csv"),
                Samples.rows(a).stream()
                        .map(row -> row.stream()
                                .map(x -> x.getNumerator() + "/" + x.getDenominator())
                                .collect(Collectors.joining(",")))
                        .toList());
        Files.writeString(folder.resolve(number + ".json"), CertificateJson.write(certificate));
        expected.addAll(
                CertificateChecker.findFlaw(a, certificate).isEmpty()
                        ? List.of("valid", "0")
                        : List.of("invalid", "3"));
    }
}
