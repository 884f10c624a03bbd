package dev.cpf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cpf.api.SparseMatrix;
import dev.cpf.cli.frame.Console;
import dev.cpf.cli.frame.Frame;
import dev.cpf.cli.frame.Interruption;
import dev.cpf.io.MatrixFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputTest {
    private static final String MATRIX = "2,1\n1,2\n";

    @TempDir
    Path folder;

    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private int run(InputStream in, OutputStream out, List<String> words) {
        Console console = new Console(
                in,
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                false);
        return new Frame(new AllCommands(), console, new Interruption()).run(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"factor - --json", "factor -", "--version"})
    void aResultThatCannotBePrintedIsAFailure(String words) throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        InputStream in = new ByteArrayInputStream(MATRIX.getBytes(StandardCharsets.UTF_8));
        assertThat(run(in, closed, List.of(words.split(" ")))).isEqualTo(2);
        assertThat(err.toString(StandardCharsets.UTF_8)).contains("standard output");
    }

    @Test
    void aFailedTraceIsNamedAndTheFactorIsKept() {
        assumeTrue(Files.isWritable(Path.of("/dev/full")));
        Run run = Run.withInput(MATRIX, "factor", "-", "--trace", "/dev/full", "-o", folder.resolve("B.csv"));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("cannot write /dev/full");
        assertThat(folder.resolve("B.csv")).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource({"factor, B.csv", "certify, proof.json"})
    void aResultSurvivesATargetThatCannotBeReplaced(String command, String name) {
        Path target = folder.resolve(name);
        // The input is read after the target was checked.
        InputStream spoiling = new ByteArrayInputStream(MATRIX.getBytes(StandardCharsets.UTF_8)) {
            @Override
            public int readNBytes(byte[] bytes, int offset, int length) {
                assertThat(target.toFile().mkdir()).isTrue();
                return super.readNBytes(bytes, offset, length);
            }
        };
        assertThat(run(spoiling, OutputStream.nullOutputStream(), List.of(command, "-", "-o", target.toString())))
                .isEqualTo(2);
        String message = err.toString(StandardCharsets.UTF_8).strip();
        assertThat(message).contains("cannot write " + target, "kept as ");
        String kept = message.substring(message.indexOf("kept as ") + "kept as ".length());
        assertThat(Run.withInput(MATRIX, "verify", "-", kept).exit()).isZero();
    }

    @Test
    void anUnknownRankIsNull() {
        assertThat(Run.withInput("1,2\n2,1\n", "factor", "-", "--json")
                        .json()
                        .get("rank")
                        .isNull())
                .isTrue();
        assertThat(Run.withInput("0,0\n0,0\n", "factor", "-", "--json").json().get("rank"))
                .hasToString("0");
    }

    @Test
    void matrixMarketIsInTheCoordinateFormThatRReads() {
        Run.withInput(MATRIX, "factor", "-", "-o", folder.resolve("B.mtx"));
        assertThat(folder.resolve("B.mtx")).content().startsWith("%%MatrixMarket matrix coordinate");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mtx", "npz", "mat"})
    void aFactorTooLargeToBeDenseIsVerified(String extension) {
        int order = 50_000;
        MatrixFiles.write(folder.resolve("A.npz"), diagonal(order, 4, 4));
        Path factor = folder.resolve("B." + extension);
        for (double last : new double[] {2, -2, 2.5}) {
            MatrixFiles.write(factor, diagonal(order, 2, last));
            Run run = Run.cpf("verify", folder.resolve("A.npz"), factor);
            assertThat(run.exit()).as(run.err()).isEqualTo(last == 2 ? 0 : 3);
            assertThat(run.out()).contains(last < 0 ? "row 50000, column 50000" : "tolerance");
        }
    }

    @Test
    void aFactorTooLargeToBeDenseIsWritten() {
        Path matrix = folder.resolve("A.npz");
        MatrixFiles.write(matrix, diagonal(50_000, 4, 9));
        Run run = Run.cpf("factor", matrix, "-o", folder.resolve("B.npz"));
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(Run.cpf("verify", matrix, folder.resolve("B.npz")).exit()).isZero();
    }

    private static SparseMatrix diagonal(int order, double entry, double last) {
        double[] values = new double[order];
        Arrays.fill(values, entry);
        values[order - 1] = last;
        return SparseMatrix.wrap(
                order,
                IntStream.rangeClosed(0, order).toArray(),
                IntStream.range(0, order).toArray(),
                values);
    }

    @Test
    void anAsymmetricMatrixIsRefusedWithTheRemedyAndProvedWithIt() {
        String directed = "2,1\n0.5,2\n";
        for (String command : List.of("factor", "certify")) {
            assertThat(Run.withInput(directed, command, "-").err()).contains("--symmetrize");
        }
        Path proof = folder.resolve("proof.json");
        Run run = Run.withInput(directed, "certify", "-", "--symmetrize", "mean", "-o", proof, "--json");
        assertThat(run.json().get("symmetrized").asBoolean()).isTrue();
        assertThat(Run.withInput("2,3/4\n3/4,2\n", "verify", "-", proof).exit()).isZero();
    }
}
