package dev.cpf.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.SparseMatrix;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFilesTest {
    @ParameterizedTest
    @MethodSource("dev.cpf.io.Samples#saved")
    void readsTheSameMatrixWithNoOptions(Path file) throws IOException {
        assertThat(MatrixFiles.read(file).matrix().toDense()).isEqualTo(Samples.CLEAN);
        ExactEntries exact = Samples.read(
                        Files.readAllBytes(file),
                        ReadOptions.builder().exact(true).build())
                .exactEntries();
        for (int i = 0; i < 5; i++) {
            for (int j = 0; j < 5; j++) {
                assertThat(exact.numerator(i, j).shiftLeft(3))
                        .isEqualTo(exact.denominator(i, j)
                                .multiply(BigInteger.valueOf((long) (8 * Samples.CLEAN.get(i, j)))));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "r-write-csv.csv",
                "r-write-table.txt",
                "r-data-frame-named.csv",
                "r-no-row-names-named.csv",
                "r-print-named.txt",
                "r-dump.R",
                "pandas-index-name.csv",
                "pandas-split.json",
                "pandas.xlsx",
                "unicode-text-utf16.txt",
                "workbook-with-title.xlsx"
            })
    void keepsLabelsAndHasNothingToSay(String name) {
        MatrixFile file = MatrixFiles.read(Samples.resource("saved/" + name));
        assertThat(file.labels()).containsExactly("Zürich", "Genève", "Bern", "St. Gallen", "Chur");
        assertThat(file.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "r-write-csv2-latin1.csv, --encoding",
        "pandas-other-order.csv, another order",
        "lower-triangle.csv, mirrored",
        "scipy-compressed.mat, --variable",
        "pandas-ids-no-index.csv, --no-header",
        "openpyxl-second-sheet.xlsx, passed over"
    })
    void saysWhatItResolved(String name, String phrase) {
        assertThat(MatrixFiles.read(Samples.resource("saved/" + name)).warnings())
                .anyMatch(warning -> warning.contains(phrase));
    }

    @ParameterizedTest
    @ValueSource(strings = {"r-writemm.mtx", "octave-v7-sparse.mat", "octave-text-sparse.txt", "scipy-csc.npz"})
    void sparseStaysSparse(String name) {
        assertThat(MatrixFiles.read(Samples.resource("saved/" + name)).matrix()).isInstanceOf(SparseMatrix.class);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "r.rds|write.csv",
                "octave-v4.mat|MAT v4",
                "octave-binary.mat|-v7",
                "octave-two.mat|A (5 x 5), S (5 x 5). Choose one with --variable",
                "openpyxl-date.xlsx|(cell B3): 'date 1.25'",
                "octave-int16.mat|5 x 2"
            })
    void namesWhatItRefuses(String name, String phrase) {
        assertThatThrownBy(() -> MatrixFiles.read(Samples.resource("other/" + name)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(name)
                .hasMessageContaining(phrase);
    }

    @Test
    void namesMatV73() {
        assertThatThrownBy(() -> Samples.read(String.format("%-124s\0\2IM", "MATLAB 7.3 MAT-file")))
                .hasMessageContainingAll("v7.3", "'-v7'");
    }

    @Test
    void choosesByNameOrPlace() {
        Path two = Samples.resource("other/octave-two.mat");
        assertThat(MatrixFiles.read(two, ReadOptions.builder().variable("S").build())
                        .matrix())
                .isInstanceOf(SparseMatrix.class);
        assertThat(MatrixFiles.read(two, ReadOptions.builder().variable("1").build())
                        .matrix())
                .isEqualTo(Samples.CLEAN);
        assertThatThrownBy(() -> MatrixFiles.read(
                        two, ReadOptions.builder().variable("Z").build()))
                .hasMessageContaining("named 'Z', only A");
        Path book = Samples.resource("saved/openpyxl-second-sheet.xlsx");
        assertThat(MatrixFiles.read(book, ReadOptions.builder().variable("data").build())
                        .matrix())
                .isEqualTo(Samples.CLEAN);
    }

    @Test
    void readsOctavesOtherTypes() {
        for (String name : List.of("octave-int16.mat", "octave-int16.txt")) {
            assertThat(MatrixFiles.read(Samples.resource("other/" + name), Samples.ANY_SHAPE)
                            .matrix()
                            .toDense()
                            .data())
                    .containsExactly(18, 10, 10, 28, 2, 10, 2, 2, 10, 2);
        }
        assertThat(MatrixFiles.read(Samples.resource("other/octave-diagonal.txt"))
                        .matrix()
                        .toDense()
                        .data())
                .containsExactly(2, 0, 0, 2);
        assertThat(MatrixFiles.read(Samples.resource("other/octave-sparse-logical.mat"))
                        .matrix()
                        .toDense()
                        .data())
                .containsExactly(Arrays.stream(Samples.CLEAN.data())
                        .map(entry -> entry > 1 ? 1 : 0)
                        .toArray());
    }
}
