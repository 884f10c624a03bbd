package dev.cpf.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.InvalidInputException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedTextTest {
    private static final double[] EXPECTED = {4, -0.5, 1, -0.5, 3, 0, 1, 0, 2.5};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "4, -0.5, 1\r-0.5, 3, 0\r1, 0, 2.5",
                "4,\t-0.5,\t1\n-0.5,\t3,\t0\n1,\t0,\t2.5\n",
                "4 -0,5 1\n-0,5 3 0\n1 0 2,5\n",
                "4\t-.5 1\n-.5  3\t0\n1\t0 2.5\n",
                "4 \u22121/2 1\n\u20131/2 \uff13 0\n1 0 5/2\n",
                "4D0 -5.0d-1 +1.\n-5*^-1 3 0\n1 0e999999999999 5//2\n",
                "4 -0.5 1;\n-0.5 3 0;\n1 0 2.5\n",
                "sep=|\n4|-0.5|1\n-0.5|3|0\n1|0|2.5\n",
                "# it's \"open\n4,-0.5,1, \n\n% 9,9,9\n-0.5,3,0 # remark, more\n,,\n1,0,2.5\n// end\n",
                "Covariance of 3 assets\n\n4 -0.5 1\n-0.5 3 0\n1 0 2.5\nSource: Table 2 of 2020\n",
                "Table 1\n\t1\t2\t3\nT 1\t4\t-0.5\t1\nT 2\t-0.5\t3\t0\nT 3\t1\t0\t2.5\n",
                "Two words\n4 -0.5 1\n-0.5 3 0\n1 0 2.5\n",
                "Covariance [2020] (annual)\nExported,2026\n\n,4,-0.5,1\n,-0.5,3,0\n,1,0,2.5\n",
                "3\n4 -0.5 1\n-0.5 3 0\n1 0 2.5\n",
                "3 3\n4 -0.5 1\n-0.5 3 0\n1 0 2.5\n",
                "4 -0.5 1\n3 0\n2.5\n",
                "4,-0.5,1\n,3,0\n,,2.5\n",
                "4\t-0.5\t1\n\t3\t0\n\t\t2.5\n",
                "4 - -\n-0.5 3 -\n1 0 2.5\n",
                "a 4\nb -0.5 3\nc 1 0 2.5\n",
                "a,b,c\n4\n-0.5,3\n1,0,2.5\n",
                ",1,2,X\n1,4,-0.5,1\n2,-0.5,3,0\nX,1,0,2.5\n",
                "chr,1,2,X\n1,4,-0.5,1\n2,-0.5,3,0\nX,1,0,2.5\n",
                ",0.5,1.5,2.5\n0.5,4,-0.5,1\n1.5,-0.5,3,0\n2.5,1,0,2.5\n",
                ",2,0,1\n0,1,4,-0.5\n1,0,-0.5,3\n2,2.5,1,0\n",
                ",NA,EU,AS\nNA,4,-0.5,1\nEU,-0.5,3,0\nAS,1,0,2.5\n",
                ",#1,#2,% 3\n#1,4,-0.5,1\n#2,-0.5,3,0\n% 3,1,0,2.5\n",
                "\tItem 1\tItem 2\tItem 3\nItem 1\t4\t-0.5\t1\nItem 2\t-0.5\t3\t0\nItem 3\t1\t0\t2.5\n",
                ";\"a;\nb\";c,d;e\n\"a;\nb\";4;-0,5;1\nc,d;-0,5;3;0\ne;1;0;2,5\n",
                ",a,b,c\ncity,,,\na,4,-0.5,1\nb,-0.5,3,0\nc,1,0,2.5\n",
                "(a),4,-0.5,1\n[1],-0.5,3,0\n(3),1,0,2.5\n",
                "```\n| | a | b | c |\n|---|--:|--:|--:|\n| a | 4 | -0.5 | 1 |\n| b | -0.5 | 3 | 0 |\n| c | 1 | 0 | 2.5 |\n```\n",
                "\\begin{pmatrix}\n4 & -0.5 & 1 \\\\\n-0.5 & 3 & 0 \\\\\n1 & 0 & 2.5\n\\end{pmatrix}\n",
                "% data\nn = 3;\nA = [4, -0.5, ...\n 1 % first\n -1/2 3 0;\n 1 0 2.5;\n];\n",
                "import numpy as np\nA = np.array([[4, -.5, 1],\n [-.5, 3,\n 0], [1, 0, 2.5],], dtype=float)\n",
                "{{4, -1/2, 1}, {-1/2, 3, 0}, {1, 0, 5/2}}",
                "((4, -0.5, 1), (-0.5, 3, 0), (1, 0, 2.5))",
                "[4 -0.5 1]\n[-0.5 3 0]\n[1 0 2.5]\n",
                "[[4], [-0.5, 3], [1, 0, 2.5]]",
                "[[\"a\", \"b\", \"c\"], [4, -0.5, 1], [-0.5, 3, 0], [1, 0, 2.5]]",
                "A <- matrix(c(4, -0.5, 1,\n -0.5, 3, 0,\n 1, 0, 2.5), nrow = 3, byrow = TRUE)\n",
                "rbind(c(4, -0.5, 1), c(-0.5, 3, 0), c(1, 0, 2.5))",
                "%%MatrixMarket MATRIX Coordinate Real Symmetric\n\n3 3 6\n1 1 3\n1 2 -.5\n1 3 1\n2 2 3\n3 3 2.5\n1 1 1\n",
            })
    void readsWhatPeopleType(String text) {
        assertThat(entries(text, ReadOptions.builder())).containsExactly(EXPECTED);
        assertThat(entries(text, ReadOptions.builder().unknownEntries(true))).containsExactly(EXPECTED);
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                Arguments.of("", "empty"),
                Arguments.of("a,b\nc,d\n", "no numbers"),
                Arguments.of("1,2,3\n2,,4\n3,4,5\n", "line 2, column 2: the cell is empty"),
                Arguments.of("1,2,3\n2,1\n3,4,5\n", "line 2, column 3: the row has 2 entries where 3"),
                Arguments.of("1,2,3\n2,1,4,7\n3,4,5\n", "line 2, column 4: the row has 4 entries where 3"),
                Arguments.of(",0.7,0.2\n0.7,1,0.4\n0.2,0.4,1\n", "line 1, column 1: the cell is empty"),
                Arguments.of(",1\n1,2\n", "line 1, column 1: the cell is empty"),
                Arguments.of(",1,1\n1,2,0\n1,0,2\n", "line 1, column 1: the cell is empty"),
                Arguments.of("1,x,3\n2,1,4\n3,4,5\n", "line 1, column 2: 'x' is not a number"),
                Arguments.of("x,0.7,0.2\n0.7,1,0.4\n0.2,0.4,1\n", "line 1, column 1: 'x' is not a number"),
                Arguments.of("1,2,3\n2,1,4\nx,4,5\n", "line 3, column 1: 'x' is not a number"),
                Arguments.of("1 2 3\n2 NaN 4\n3 4 5\n", "line 2, column 2: 'NaN' stands for a missing value"),
                Arguments.of("#DIV/0!,2\n2,1\n", "line 1, column 1: '#DIV/0!'"),
                Arguments.of("[[NaN, 2], [2, 1]]", "'NaN' stands for a missing value"),
                Arguments.of("a,4,2\nb,2,1\nTotal,6,3\n", "line 3 is labelled as a total"),
                Arguments.of("1,2\n2,-Inf\n", "not a finite number"),
                Arguments.of("1,2\n2,1e999\n", "beyond the range"),
                Arguments.of("1,2\n2,1/0\n", "'1/0' is not a number"),
                Arguments.of("1,2\n2,0x10\n", "not a number"),
                Arguments.of("1,2\n2,1\n\n3,4\n4,3\n", "4 x 2"),
                Arguments.of("1,2\n2,1\nB\n3,4\n4,3\n", "line 3, column 1"),
                Arguments.of("1,250\t2,500\n2,500\t7,125\n", "--decimal"),
                Arguments.of("1.5;2.5\n2,5;7.5\n", "line 2, column 1: '2,5' does not use the decimal mark"),
                Arguments.of(",a,b,c\nb,1,2,3\na,2,1,4\nd,3,4,5\n", "do not pair up"),
                Arguments.of("\"a,1\n", "never closed"),
                Arguments.of("A = [1 2; 2 1] / 4", "not evaluated"),
                Arguments.of("A = 2 * [1 2; 2 1]", "line 1"),
                Arguments.of("A = [1 2; 2 1];\nA(1,1) = 5;", "not evaluated"),
                Arguments.of("A = [1 2; 2 1];\nB = [3 1; 1 3];", "--variable"),
                Arguments.of("[[1, ..., 2], [2, ..., 1]]", "left out"),
                Arguments.of("[[1, null], [2, null]]", "missing value"),
                Arguments.of("[[1, 2], [2, 1]", "never closed"),
                Arguments.of("[".repeat(100) + "1", "nested"),
                Arguments.of("%%MatrixMarket matrix array complex general\n1 1\n1 0\n", "complex"),
                Arguments.of("%%MatrixMarket matrix array real general\n2 2\n1\n2\n", "2 of 4 entries"),
                Arguments.of("%%MatrixMarket matrix array real general\n1 1\n1\n2\n", "more entries"),
                Arguments.of(
                        "%%MatrixMarket matrix coordinate real general\n2 2 1\n0 1 5\n",
                        "line 3, column 1: the index '0'"),
                Arguments.of("%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 2 5\n2 1 5\n", "both sides"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void refusesWithPlaceAndCause(String text, String phrase) {
        assertThatThrownBy(() -> Samples.read(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(phrase);
    }

    @Test
    void optionsSettleWhatIsOpen() {
        assertThat(entries("1,,3\n,1,\n3,,5\n", ReadOptions.builder().emptyAsZero(true)))
                .containsExactly(1, 0, 3, 0, 1, 0, 3, 0, 5);
        assertThat(entries("1,250\t2\n2\t7\n", ReadOptions.builder().decimalMark(',')))
                .containsExactly(1.25, 2, 2, 7);
        assertThat(entries("1,250\t2\n2\t7\n", ReadOptions.builder().decimalMark('.')))
                .containsExactly(1250, 2, 2, 7);
        assertThat(entries(
                        "9,7,8\n7,1,2\n8,2,1\n",
                        ReadOptions.builder().header(true).rowLabels(true)))
                .containsExactly(1, 2, 2, 1);
        assertThat(entries(
                        "0,1,2\n0.5,1,2\n",
                        ReadOptions.builder().rectangular(true).header(false)))
                .hasSize(6);
        assertThat(entries("9,9\n1~2\n2~1\n", ReadOptions.builder().skipLines(1).separator('~')))
                .containsExactly(1, 2, 2, 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "4,0,0\n1,5,0\n2,0.5,6\n",
                "4,1,2\n0,5,0.5\n0,0,6\n",
                "%%MatrixMarket matrix coordinate real general\n3 3 6\n1 1 4\n2 2 5\n3 3 6\n1 2 1\n1 3 2\n2 3 .5\n"
            })
    void aTriangleOfZerosIsMirroredOnlyOnRequest(String text) {
        assertThat(Samples.read(text).warnings()).singleElement().asString().contains("--mirror");
        MatrixFile file = Samples.read(
                text, ReadOptions.builder().mirror(true).exact(true).build());
        assertThat(file.matrix().toDense().data()).containsExactly(4, 1, 2, 1, 5, 0.5, 2, 0.5, 6);
        assertThat(file.exactEntries().denominator(1, 2))
                .isEqualTo(file.exactEntries().denominator(2, 1))
                .isEqualTo(2);
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void smallTablesOfIntegersAreNotTakenForLabels() {
        assertThat(entries("0,1,2\n1,0,1\n2,1,0\n", ReadOptions.builder())).hasSize(9);
        assertThat(entries("1\n1 2\n", ReadOptions.builder())).containsExactly(1, 1, 1, 2);
        assertThat(entries("7\n", ReadOptions.builder())).containsExactly(7);
    }

    @Test
    void readsThousandsWhereTheDecimalMarkIsCertain() {
        assertThat(entries("1.234,5;2\n2;1\u00a0000,25\n", ReadOptions.builder()))
                .containsExactly(1234.5, 2, 2, 1000.25);
        MatrixFile file = Samples.read("\"1,234\",0.5\n0.5,\"1,000,000.5\"\n");
        assertThat(file.matrix().toDense().data()).containsExactly(1234, 0.5, 0.5, 1000000.5);
        assertThat(file.warnings()).singleElement().asString().contains("line 1, column 1", "--decimal");
    }

    @Test
    void aRowOfAFactorIsNeverDroppedInSilence() {
        for (String text : List.of(
                "a,1,2,3\nb,4,5,6\nc,7\n",
                "a,1,2\nb,4,5,6\nc,7,8,9\n",
                ",x,y,z\na,1\nb,4,5,6\nc,7,8,9\n",
                "1,x\n3,4\n5,6\n",
                "x,1\n3,4\n5,6\n",
                "NA,NA\n3,4\n5,6\n",
                ",1.5\n3,4\n5,6\n")) {
            assertThatThrownBy(() -> Samples.read(text, Samples.ANY_SHAPE), text)
                    .isInstanceOf(InvalidInputException.class);
        }
    }

    @Test
    void readsTheOtherFormsOfMatrixMarket() {
        ReadOptions.Builder any = ReadOptions.builder().rectangular(true);
        assertThat(entries("%%MatrixMarket matrix array integer general\n2 3\n1\n2\n3\n4\n5\n6\n", any))
                .containsExactly(1, 3, 5, 2, 4, 6);
        assertThat(entries("%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n", any))
                .containsExactly(0, -1, -2, 1, 0, -3, 2, 3, 0);
        assertThat(entries("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n", any))
                .containsExactly(1, 1, 1, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-16,false",
        "X-UTF-32LE-BOM,false",
        "windows-1251,true",
        "Shift_JIS,true"
    })
    void decodes(String encoding, boolean given) {
        Charset charset = Charset.forName(encoding);
        ReadOptions options = given ? ReadOptions.builder().encoding(charset).build() : ReadOptions.DEFAULT;
        MatrixFile file = Samples.read("Омск,1,2\nТула,2,5\n".getBytes(charset), options);
        assertThat(file.labels()).containsExactly("Омск", "Тула");
        assertThat(file.warnings()).isEmpty();
    }

    private static double[] entries(String text, ReadOptions.Builder options) {
        return Samples.read(text, options.build()).matrix().toDense().data();
    }
}
