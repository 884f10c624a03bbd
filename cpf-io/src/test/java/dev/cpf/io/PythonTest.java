package dev.cpf.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.SparseMatrix;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** NumPy and SciPy are the judges of what their formats mean. */
@Tag("full")
class PythonTest {
    @TempDir
    Path folder;

    @Test
    void numPyAndSciPyReadWhatIsWritten() throws Exception {
        DenseMatrix matrix = DenseMatrix.zeros(3, 4);
        Arrays.setAll(matrix.data(), at -> (at - 5) / 7e5);
        for (String extension : List.of("csv", "tsv", "mtx", "npy", "mat", "csv.gz")) {
            MatrixFiles.write(folder.resolve("bare." + extension), matrix);
            MatrixFiles.write(
                    folder.resolve("named." + extension), matrix, List.of("Zürich", "a, \"b\"", "東京\ud83d\ude00"));
        }
        for (String extension : List.of("mtx", "npz", "mat")) {
            MatrixFiles.write(folder.resolve("sparse." + extension), SparseMatrix.of(matrix));
        }
        python("""
                import csv, numpy as np, scipy.io as sio, scipy.sparse as sp
                truth = (np.arange(12).reshape(3, 4) - 5) / 7e5
                names = ['Z\\u00fcrich', 'a, "b"', '\\u6771\\u4eac\\U0001f600']
                found = [np.loadtxt('bare.csv', delimiter=','), np.loadtxt('bare.tsv'), np.loadtxt('bare.csv.gz', delimiter=',')]
                for stem in ('bare', 'named'):
                    found += [np.load(stem + '.npy'), sio.mmread(stem + '.mtx'), sio.loadmat(stem + '.mat')['B']]
                for name, separator in (('named.csv', ','), ('named.tsv', '\\t')):
                    rows = list(csv.reader(open(name, encoding='utf-8'), delimiter=separator))[1:]
                    assert [row[0] for row in rows] == names
                    found.append(np.array([row[1:] for row in rows], dtype=float))
                found += [b.toarray() for b in (sp.load_npz('sparse.npz'), sio.mmread('sparse.mtx'), sio.loadmat('sparse.mat')['B'])]
                assert all(np.array_equal(matrix, truth) for matrix in found)
                assert [cell[0][0] for cell in sio.loadmat('named.mat')['labels']] == names
                """);
    }

    @Test
    void readsEveryRealTypeInEitherByteOrderAndLayout() throws Exception {
        python("""
                import numpy as np, scipy.io as sio, scipy.sparse as sp
                for code in 'i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8 g ?'.split():
                    kind = np.dtype(code)
                    edge = np.iinfo(kind).min or np.iinfo(kind).max if kind.kind in 'iu' else -0.3
                    a = np.array([[0, 1, 2], [3, 100, edge]], dtype=kind)
                    stem = kind.name
                    np.savetxt(stem + '.truth', a.astype(float), fmt='%.17e')
                    for version, order, layout in (((1, 0), '<', 'C'), ((2, 0), '>', 'F'), ((3, 0), '>', 'C')):
                        with open(f'{stem}.{version[0]}.npy', 'wb') as out:
                            np.lib.format.write_array(out, a.astype(kind.newbyteorder(order), order=layout), version)
                    if code not in ('f2', 'g'):
                        sio.savemat(stem + '.mat', {'A': a}, do_compression=kind.itemsize > 2)
                        for form in ('csr', 'csc', 'coo', 'dia', 'bsr'):
                            sp.save_npz(f'{stem}.{form}.npz', sp.csr_matrix(a).asformat(form))
                """);
        try (Stream<Path> listing = Files.list(folder)) {
            List<Path> files =
                    listing.filter(file -> !file.toString().endsWith(".truth")).toList();
            assertThat(files).hasSizeGreaterThan(90);
            for (Path file : files) {
                String truth = Files.readString(
                        folder.resolve(file.getFileName().toString().split("\\.")[0] + ".truth"));
                assertThat(MatrixFiles.read(file, Samples.ANY_SHAPE)
                                .matrix()
                                .toDense()
                                .data())
                        .as("%s", file)
                        .containsExactly(Arrays.stream(truth.strip().split("\\s+"))
                                .mapToDouble(Double::parseDouble)
                                .toArray());
            }
        }
    }

    private void python(String script) throws Exception {
        Process process = new ProcessBuilder(System.getenv().getOrDefault("CPF_PYTHON", "python3"), "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = process.inputReader().lines().collect(Collectors.joining("\n"));
        assertThat(process.waitFor()).as(output).isZero();
    }
}
