package dev.cpf.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritingTest {
    private static final List<String> AWKWARD = List.of(
            "=1+1",
            "+x",
            "@a",
            "-5",
            "-a",
            "'=b",
            "'quoted'",
            "a,b",
            "a;b",
            "a\tb",
            "say \"hi\"",
            "#1",
            "% x",
            "7",
            "007",
            "1.50",
            "NA",
            "Zürich",
            "東京",
            "\ud83d\ude00x",
            " padded ",
            "[1]",
            "A = [1",
            "<b>",
            "a b",
            "1/2",
            "---",
            "//c");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"csv", "TSV", "txt", "mtx", "npy", "mat", "csv.gz", "mat.gz"})
    void everyMatrixReadsBackToTheSameDoublesAndLabels(String extension) {
        SplittableRandom random = new SplittableRandom(extension.hashCode());
        Path file = folder.resolve("matrix." + extension);
        for (int trial = 0; trial < 100; trial++) {
            int rows = 1 + random.nextInt(5);
            DenseMatrix matrix = DenseMatrix.zeros(rows, random.nextBoolean() ? rows : 1 + random.nextInt(5));
            int kind = trial % 4;
            Arrays.setAll(matrix.data(), at -> switch (kind) {
                case 0 -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-1070, 1023));
                case 1 -> random.nextInt(3);
                case 2 -> at < matrix.columns() ? at : random.nextDouble();
                default -> random.nextInt(5000) / 1000.0;
            });
            List<String> labels = random.nextBoolean()
                    ? List.of()
                    : random.ints(rows, 0, AWKWARD.size())
                            .mapToObj(AWKWARD::get)
                            .toList();
            MatrixFiles.write(file, matrix, labels);
            MatrixFile back = MatrixFiles.read(
                    file,
                    ReadOptions.builder()
                            .rectangular(rows != matrix.columns() || random.nextBoolean())
                            .build());
            assertThat(back.matrix()).as("%s %s", matrix, labels).isEqualTo(matrix);
            assertThat(back.labels()).isEqualTo(extension.equals("npy") ? List.of() : labels);
            assertThat(back.warnings()).as("%s %s", matrix, labels).allMatch(warning -> warning.contains("--mirror"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"s.mtx", "s.npz", "s.mat", "s.mtx.gz"})
    void aSparseMatrixStaysSparse(String name) {
        SparseMatrix sparse =
                SparseMatrix.wrap(3, new int[] {0, 1, 3}, new int[] {2, 0, 1}, new double[] {0.1, -2, 1e-9});
        MatrixFiles.write(folder.resolve(name), sparse);
        Matrix back = MatrixFiles.read(folder.resolve(name), Samples.ANY_SHAPE).matrix();
        assertThat(back).isInstanceOf(SparseMatrix.class);
        assertThat(back.toDense()).isEqualTo(sparse.toDense());
    }

    @Test
    void digitsAreTheShortestOnEveryJdk() {
        // JDK 17's Double.toString gives 1.9999999999999998E23 and 2.0E-3.
        MatrixFiles.write(folder.resolve("b.csv"), DenseMatrix.wrap(1, 3, new double[] {2e23, 0.1, 3}));
        assertThat(folder.resolve("b.csv")).hasContent("2.0E23,0.1,3\n");
    }

    @Test
    void aLabelNeverBecomesAFormula() {
        MatrixFiles.writeClusters(
                folder.resolve("c.csv"), List.of("=cmd()", "-3", "a,b", "@x"), new int[] {0, 1, -1, 0});
        assertThat(folder.resolve("c.csv")).hasContent("node,cluster\n\"'=cmd()\",0\n-3,1\n\"a,b\",-1\n\"'@x\",0\n");
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("kept.txt"), "old");
        assertThatThrownBy(() -> OutputFiles.write(file, out -> {
                    out.write(1);
                    throw new IOException("disk full");
                }))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("kept.txt", "disk full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("kept.txt");
    }

    @Test
    void replacingKeepsLinksAndPermissions() throws IOException {
        Path real = Files.writeString(folder.resolve("real.txt"), "old");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.txt"), real);
        OutputFiles.writeText(link, out -> out.write("new"));
        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-------");
    }

    @Test
    void refusesAPathBeforeAnyWork() {
        assertThatThrownBy(() -> MatrixFiles.checkWritable(folder.resolve("none/b.csv")))
                .hasMessageContaining("no folder");
        assertThatThrownBy(() -> MatrixFiles.checkWritable(folder.resolve("b.doc")))
                .hasMessageContaining(".npy");
        assertThatThrownBy(() -> OutputFiles.checkWritable(folder)).hasMessageContaining("is a folder");
        assertThat(folder).isEmptyDirectory();
    }
}
