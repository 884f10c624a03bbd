package dev.cpf.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.InvalidInputException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What could change the numbers is read, refused or named in a warning. */
class NothingPassedOverTest {
    private static final double[] GRAM = {6, 5, 2, 2, 5, 12, 3, 11, 2, 3, 6, 10, 2, 11, 10, 30};
    private static final String ROWS = "0.5 0.25 1\n2 0.75 1.5\n0.125 3 1\n4 0.5 2\n";

    private static MatrixFile fault(String name, ReadOptions options) {
        return MatrixFiles.read(Samples.resource("faults/" + name), options);
    }

    private static MatrixFile graph(String name) {
        return MatrixFiles.readEdges(Samples.resource("faults/" + name), ReadOptions.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource({
        "matlab-live-scale.txt, 1000, 7",
        "matlab-scale-factor.txt, 1000, 7",
        "tex-hline-after-row.tex, 1, 1",
        "tex-one-line.tex, 1, 1",
        "tex-frac.tex, 1, 7",
        "pandas-to-latex.tex, 1, 7",
        "r-Matrix-print.txt, 1, 7",
        "numpy2-scalars.txt, 1, 7",
        "mathematica-out.txt, 1, 1"
    })
    void readsWhatProgramsPrint(String name, double times, double over) {
        MatrixFile file = fault(name, ReadOptions.DEFAULT);
        for (int at = 0; at < GRAM.length; at++) {
            double bound = file.rounding().bound(GRAM[at] * times / over) + 1e-14;
            assertThat(file.matrix().get(at / 4, at % 4)).isCloseTo(GRAM[at] * times / over, within(bound));
        }
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void aCommonFactorIsExact() {
        ReadOptions exact = ReadOptions.builder().exact(true).build();
        ExactEntries third = fault("tex-prefactor.tex", exact).exactEntries();
        assertThat(third.numerator(0, 0) + "/" + third.denominator(0, 0)).isEqualTo("2/3");
        MatrixFile scaled = fault("matlab-scale-factor.txt", exact);
        assertThat(scaled.matrix().get(0, 0)).isEqualTo(857.1);
        assertThat(scaled.exactEntries().numerator(0, 0)).isEqualTo(8571);
        assertThat(scaled.rounding().absolute()).isCloseTo(0.05, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tex-hline-before-row.tex", "r-root-numeric-rownames.tsv", "r-dput-4x3.txt"})
    void aRootKeepsItsShape(String name) {
        MatrixFile file = fault(name, Samples.ANY_SHAPE);
        assertThat(file.matrix().rows() + " x " + file.matrix().columns()).isEqualTo("4 x 3");
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void idsAreLabelsAndMarginsAreNamed() {
        MatrixFile root = fault("pandas-root-sample-id.csv", Samples.ANY_SHAPE);
        assertThat(root.labels()).startsWith("101", "205");
        assertThat(root.columnLabels()).containsExactly("f1", "f2", "f3");
        assertThat(fault("pandas-margins-all.csv", ReadOptions.DEFAULT).warnings())
                .singleElement()
                .asString()
                .contains("total");
    }

    @ParameterizedTest
    @CsvSource({
        "matlab-scaled-literal.m, 1.0e+03 *",
        "excel-date-format-58.xlsx, date 46024",
        "pandas-multiindex.csv, two columns of labels",
        "maple.txt, Save the matrix"
    })
    void refusesByName(String name, String phrase) {
        assertThatThrownBy(() -> fault(name, ReadOptions.DEFAULT)).hasMessageContaining(phrase);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.0e-02 *\n200 100\n100 400\n",
                "A = 2\u00d72\n10^-1 \u00d7\n20 10\n10 40\n",
                "2\u00d72 Matrix{Int64}:\n 2  1\n 1  4\n",
                "Out[12]: \narray([[2, 1],\n [1, 4]])",
                "clear; A = [2 1; 1 4];",
                "$$A = \\tfrac12 \\cdot \\left[\\begin{array}{c|c} 4 & 2 \\\\[2pt] \\hline 2 & 8 \\end{array}\\right].$$",
                "The matrix\n\\begin{bmatrix}\n\\mathbf{2} & \\phantom{-}1 \\\\ % first\n\\dfrac{3}{3} & 40 \\times 10^{-1}\n\\end{bmatrix}\nis definite.",
                "\\begin{table}[h]\n\\centering\n\\begin{tabular}{@{}lp{2cm}r@{}}\n{} & a\\_1 & b \\\\ \\cline{2-3}\na\\_1 & $2$ & 1 \\\\\nb & 1 & 4 \\\\\n\\end{tabular}\n\\caption{Counts}\n\\label{t:1}\n\\end{table}\n",
                "\\begin{align*} A &= \\begin{vmatrix} 2 & 1{,}0 \\\\ 1 & 4,00 \\end{vmatrix} \\\\ \\end{align*}",
                "\\hline 2 & 1 \\\\\n\\hline 1 & 4 \\\\\n"
            })
    void readsOtherWaysToWriteTheSame(String text) {
        for (ReadOptions options : new ReadOptions[] {ReadOptions.DEFAULT, Samples.ANY_SHAPE}) {
            MatrixFile file = Samples.read(text, options);
            assertThat(file.matrix().toDense().data()).containsExactly(2, 1, 1, 4);
            assertThat(file.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A = \\frac{1}{\\sqrt{2}} \\begin{pmatrix} 2 & 1 \\\\ 1 & 4 \\end{pmatrix}",
                "A = I + \\begin{pmatrix} 2 & 1 \\\\ 1 & 4 \\end{pmatrix}",
                "-\\begin{pmatrix} 2 & 1 \\\\ 1 & 4 \\end{pmatrix}",
                "\\begin{pmatrix}\n2 & 1 \\\\\n1 & 4\n\\end{pmatrix}^{-1}",
                "\\begin{pmatrix}\n2 & 1 \\\\\n1 & 4\n\\end{pmatrix} / 3",
                "\\begin{pmatrix} 2 & 1\\frac{1}{2} \\\\ 1 & 4 \\end{pmatrix}",
                "\\begin{pmatrix}\n2 & 1 \\\\\n\\end{pmatrix}\n\\begin{pmatrix}\n1 & 4\n\\end{pmatrix}",
                "\\begin{pmatrix}\n2 & 1 \\\\\n1 & 4\n",
                "A = 2\u00d72\n103 \u00d7\n2 1\n1 4\n",
                "(1/3) [2 1\n1 4]\n",
                "A = inv([\n2 1\n1 4\n])",
                "A = c * [\n2 1\n1 4\n];",
                "A = 1/3 *\n2 1\n1 4\n",
                "A = [2 1; 1 4] // 3",
                "A = np.array([[2, 1], [1, 4]])\nA*=3",
                "[20% 10%\n10% 40%\n]",
                "20 % 10 %\n10 % 40 %\n",
                "0.2,10 %\n0.1,40 %\n",
                "sparse([1 2], [1 2])",
                "Matrix([[2, 1], [0, 4]], shape = symmetric)",
                "matrix(c(2, 1, 1, 4), 2, 2, byrow = yes)",
                "# name: A\n# type: matrix\n# rows: 1\n# columns: 1\n 2\n 1\n",
                " Columns 1 through 2\n2 1\n1 4\n3 3\n Column 3\n3\n3\n9\n"
            })
    void arithmeticIsNeverDropped(String text) {
        for (ReadOptions options : new ReadOptions[] {ReadOptions.DEFAULT, Samples.ANY_SHAPE}) {
            assertThatThrownBy(() -> Samples.read(text, options)).isInstanceOf(InvalidInputException.class);
        }
    }

    static Stream<Arguments> doubts() {
        return Stream.of(
                Arguments.of("All values in thousands\n\n" + ROWS.replace(' ', ','), "line 1"),
                Arguments.of("Loadings (x100)\n,a,b,c\n,0.5,1,2\n,1,0.5,3\n", "line 1"),
                Arguments.of("Loadings in percent\n" + ROWS, "line 1"),
                Arguments.of("scale = 1e-3\n" + ROWS, "line 1"),
                Arguments.of("5 x 3 Matrix of class \"dgeMatrix\"\n" + ROWS, "line 1"),
                Arguments.of("a,b,c\n0.5,1,\n2,3,\n", "would not fit"),
                Arguments.of("x,sample_id\n0.5,1\n2,3\n", "sample_id"),
                Arguments.of("{\"scale\": 0.001, \"matrix\": [[2, 1], [1, 4]]}", "'scale'"),
                Arguments.of("Two words\n" + ROWS, "--row-labels"),
                Arguments.of("year,a,b\n2001,0.5,1\n2003,2,0.25\n", "--row-labels"),
                Arguments.of("group,item,a\nx,1,0.5\nx,2,0.25\ny,1,2\n", "--row-labels"),
                Arguments.of("101 0.5 1\n307 2 0.25\n205 1 1\n411 3 2\n", "--row-labels"),
                Arguments.of("2001 2002 2003\n" + ROWS, "--header"),
                Arguments.of("sqrt(2),1\nsqrt(3),1\n1,2\n", "sqrt(2)"),
                Arguments.of("0.5*,0.25*\n1,2\n3,4\n", "read as a header"),
                Arguments.of("a 1 2\n#b 3 4\nc 5 6\n", "'#b'"),
                Arguments.of("a,1,2\nb,3,4\nc,5,6\nSumme,9,12\n", "total"),
                Arguments.of(",x,y,Sum\na,1,2,3\nb,3,4,7\n", "total"),
                Arguments.of("\\begin{tabular}{cc} 1 & 2 \\end{tabular}\n\\caption{Times $10^3$}", "line 2"));
    }

    @ParameterizedTest
    @MethodSource("doubts")
    void whatIsInDoubtIsNamed(String text, String phrase) {
        assertThat(Samples.read(text, Samples.ANY_SHAPE).warnings()).anyMatch(warning -> warning.contains(phrase));
    }

    @Test
    void aSecondColumnOfLabelsMayHoldNumbers() {
        assertThatThrownBy(() -> Samples.read(",,a,b,c\nx,1,2,1,0\nx,2,1,4,1\ny,1,0,1,3\n"))
                .hasMessageContaining("two columns of labels");
    }

    @Test
    void aDataFrameIsNotReadByRows() {
        assertThatThrownBy(() -> Samples.read("list(a = c(1, 2, 3), b = c(4, 5, 6))", Samples.ANY_SHAPE))
                .hasMessageContaining("by columns");
    }

    @ParameterizedTest
    @CsvSource({
        "edges-tab-and-blank.txt, 34, 4, ''",
        "pandas-stack.csv, 4, 0.714, weights",
        "r-edges-sorted.txt, 4, 0.714, ''",
        "konect-bipartite.txt, 7, 1, bipartite",
        "konect-timestamps.txt, 34, 4, times",
        "snap-temporal.txt, 34, 1082040963, times"
    })
    void readsTheEdgeListsOfCommonSources(String name, int nodes, double firstWeight, String warning) {
        MatrixFile file = graph(name);
        assertThat(file.labels()).hasSize(nodes);
        assertThat(file.matrix().get(0, 1)).isCloseTo(firstWeight, within(1e-3));
        assertThat(String.join("", file.warnings())).contains(warning).matches(warning.isEmpty() ? "" : ".+");
    }

    @ParameterizedTest
    @CsvSource({"dimacs-bare.col, DIMACS", "igraph-pajek.net, Pajek", "networkx.gml, GML"})
    void refusesOtherGraphFilesByName(String name, String format) {
        assertThatThrownBy(() -> graph(name)).hasMessageContainingAll(format, "write_weighted_edgelist");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "e 1 2~e 2 3~e 1 3~@DIMACS",
                "c flows~p sp 3 2~a 1 2 5~a 2 3 1~@DIMACS",
                "strict graph G {~a -- b;~}~@DOT",
                "<?xml version='1.0'?>~<graphml>~@XML",
                "{\"nodes\": [],~\"links\": []}~@JSON",
                "#script.py~# GMT Mon~# ~0 1 2~1 2~@adjacency",
                "1 A~2 B~#~1 2~@TGF",
                "# a~b~c~# b~c~# c~d~@LGL"
            })
    void refusesTheirRelatives(String text, String format) {
        assertThatThrownBy(() -> Samples.edges(text.replace('~', '\n'))).hasMessageContaining(format);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#a,#b,2~#b,#c,3~",
                "source\ttarget\tweight~# a remark~#a\tb\t2~b\t#c\t3~",
                ",variable,value~a,b,2~b,c,3~",
                "level_0,level_1,0~a,b,2~b,c,3~"
            })
    void readsTagsAndPandasLongTablesAsEdges(String text) {
        assertThat(Samples.edges(text.replace('~', '\n')).matrix().toDense().data())
                .containsExactly(0, 2, 0, 2, 0, 3, 0, 3, 0);
    }

    @Test
    void aMatrixAndAnEdgeListAreNotTakenForEachOther() {
        assertThatThrownBy(() -> Samples.edges(",a,b,c\na,2,1,0\nb,1,2,1\nc,0,1,2\n"))
                .hasMessageContaining("Leave out --edges");
        assertThatThrownBy(() -> Samples.read("from,to,weight\n" + "a,b,1\n".repeat(6)))
                .hasMessageContaining("approximate --edges");
    }

    @Test
    void aCommentRightBelowTheHeaderIsNamed() {
        assertThat(Samples.edges("source,target\n#a,b\nb,c\n").warnings())
                .anyMatch(warning -> warning.startsWith("line 2 was passed over"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                ",x,y,z~a,inf,0.5,2~b,1,2,3~c,4,5,6~@not a finite number",
                ",x,y,z~a,#DIV/0!,5,2~b,1,2,3~c,4,5,6~@#DIV/0!",
                "a,about 1,0.5,2~b,1,2,3~c,4,5,6~@about 1",
                "structure(list(x = c(1, 2), y = c(3, 4)), row.names = c(\"7\", \"8\"))@by columns",
                "structure(list(x = c(1, 2, 3)), class = \"data.frame\", row.names = c(NA, -3L))@by columns",
                "cbind(c(1, 2, 3))@by columns"
            })
    void aRootLosesNoRowAndIsNeverTurned(String text, String cause) {
        assertThatThrownBy(() -> Samples.read(text.replace('~', '\n'), Samples.ANY_SHAPE))
                .hasMessageContaining(cause);
    }

    @Test
    void numbersThatMayBeLabelsAreNamed() {
        assertThat(Samples.read("0,3,3\n1,1,0\n2,2,0\n3,4,3\n", Samples.ANY_SHAPE)
                        .warnings())
                .anyMatch(warning -> warning.contains("--row-labels"));
        ReadOptions gaps = ReadOptions.builder().unknownEntries(true).build();
        assertThat(Samples.read(",11,12,15,17\n11,,1,2,3\n12,1,,4,1\n15,2,4,,2\n17,3,1,2,\n", gaps)
                        .warnings())
                .anyMatch(warning -> warning.contains("--row-labels"));
    }

    @Test
    void aRowLabelledLikeACommentMayEndInAGap() {
        ReadOptions gaps =
                ReadOptions.builder().rectangular(true).unknownEntries(true).build();
        assertThat(Samples.read(",x,y,z\n#1,1,2,\nb,3,4,5\n", gaps).labels()).containsExactly("#1", "b");
    }

    @Test
    void numbersThatAreNotTakenAsWeightsAreNamed() {
        assertThat(Samples.edges("1 2\t4\n2 3\t5\n").matrix().get(1, 2)).isEqualTo(5);
        assertThat(Samples.edges("a b {\"weight\": 3}\n").matrix().get(0, 1)).isEqualTo(3);
        assertThat(Samples.edges("Item 1\tItem 2\nItem 2\tItem 3\n").labels()).hasSize(3);
        for (String text : new String[] {
            "a b {'value': 3}\n",
            "1,2 4\n2,3 5\n",
            "a,0.25\nb,0.5\n",
            "u v\n1 2 3\n2 3 4\n",
            "a b\n#c d\n",
            "(0, 1)\n(1, 2)\n",
            "1246262420 7 8\n1246262440 7 9\n",
            "row,col,0\na,b,0.5\nb,c,0.2\n",
            "% sym positive\n1 2 1 5\n2 3 1 7\n"
        }) {
            assertThat(Samples.edges(text).warnings()).as(text).isNotEmpty();
        }
    }
}
