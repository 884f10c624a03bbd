package dev.cpf.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeListTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2,10\n1,2\n",
                "# FromNodeId\tToNodeId\n2\t10\n1\t2\n",
                "1 2\n2 1\n10 2\n2 10\n",
                "source,target\n1,2\n2,10\n",
                "u v\n1 2\n2 10\n10 2\n2 1\n",
                "1 2 {}\n2 10 {}\n",
                "1,2\n2e+00,1e+01\n",
                "\"\",\"from\",\"to\"\n\"1\",1,2\n\"2\",2,10\n",
                "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 10\n",
                "1.0e+00 2.0e+00 1.0e+00\n2.0e+00 1.0e+01 1.0e+00\n"
            })
    void numberedNodesComeInRisingOrder(String text) {
        MatrixFile file = Samples.edges(text);
        assertThat(file.labels()).containsExactly("1", "2", "10");
        assertThat(file.matrix()).isInstanceOf(SparseMatrix.class);
        assertThat(file.matrix().toDense().data()).containsExactly(0, 1, 0, 1, 0, 1, 0, 1, 0);
        assertThat(file.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "z,y,2.5\ny,x,3\n",
                "z;y;2,5\r\ny;x;3\r\n",
                "z y 2,5\ny x 3\n",
                "Source,Target,Type,Weight\nz,y,Undirected,2.5\ny,x,Undirected,3\n",
                ",source,target,weight\n0,z,y,2.5\n1,y,x,3\n",
                "gene_a,gene_b,weight\nz,y,2.5\ny,x,3\n",
                "who,whom,calls\nz,y,2.5\ny,x,3\n",
                "z y {'weight': 2.5}\ny x {'a': 1, 'weight': 3}\n"
            })
    void namedNodesComeAsMentioned(String text) {
        MatrixFile file = Samples.edges(text);
        assertThat(file.labels()).containsExactly("z", "y", "x");
        assertThat(file.matrix().toDense().data()).containsExactly(0, 2.5, 0, 2.5, 0, 3, 0, 3, 0);
    }

    @Test
    void columnNumbersAboveNamesAreAHeader() {
        MatrixFile file = Samples.edges("0,1,2\nz,y,2.5\ny,x,3\n");
        assertThat(file.labels()).containsExactly("z", "y", "x");
        assertThat(file.matrix().toDense().data()).containsExactly(0, 2.5, 0, 2.5, 0, 3, 0, 3, 0);
        assertThat(file.warnings()).singleElement().asString().contains("--no-header");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,1\n5,6\n6,7\n",
                "0,1\n1,2\n1,3\n2,3\n",
                "0,1,2\n0,2,0.5\n1,2,0.25\n",
                "5 4\n0 1\n1 2\n2 3\n3 4\n",
                "4 4 3\n1 2 1\n2 3 1\n3 4 1\n"
            })
    void aFirstLineOfNumbersThatMayBeNoEdgeIsNamed(String text) {
        assertThat(Samples.edges(text).warnings())
                .anyMatch(warning -> warning.startsWith("line 1 was read as an edge"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"NA", "NaN"})
    void aMissingValueAmongNumberedNodesIsNamed(String missing) {
        assertThat(Samples.edges("1,2\n2,3\n3," + missing + "\n1,3\n").warnings())
                .singleElement()
                .asString()
                .contains("'" + missing + "'");
    }

    @Test
    void anOrdinaryFirstEdgeGetsNoWarning() {
        assertThat(Samples.edges("0,1\n0,2\n1,2\n2,3\n").warnings()).isEmpty();
        assertThat(Samples.edges("0,1,2\n0,2,5\n1,2,1\n").warnings()).isEmpty();
    }

    @Test
    void aRepeatedPairIsOneEdgeWithItsLargestWeight() {
        MatrixFile file = Samples.edges("a,b,2\nb,a,5\nb,b,7\nc\n");
        assertThat(file.matrix().toDense().data()).containsExactly(0, 5, 0, 5, 7, 0, 0, 0, 0);
        assertThat(file.warnings())
                .hasSize(2)
                .anyMatch(warning -> warning.contains("largest"))
                .anyMatch(warning -> warning.contains("line 4"));
    }

    @Test
    void aDoubtfulFirstLineIsMentioned() {
        MatrixFile paired = Samples.edges("gene1,gene2\nz,y\ny,x\n");
        assertThat(paired.labels()).containsExactly("z", "y", "x");
        assertThat(paired.warnings()).singleElement().asString().contains("--no-header");
        assertThat(Samples.edges("who,whom\nz,y\ny,x\nx,z\n").warnings())
                .singleElement()
                .asString()
                .contains("--header");
    }

    @Test
    void namesThatLookAlikeAreOneNodeOrAreMentioned() {
        assertThat(Samples.edges("Zo\u00eb B,x\nZoe\u0308\u00a0B,y\n").labels())
                .containsExactly("Zo\u00eb B", "x", "y");
        assertThat(Samples.edges("Bob,x\nbob.,x\n").warnings())
                .singleElement()
                .asString()
                .contains("'Bob' and 'bob.'");
    }

    @Test
    void weightsMayGroupThousands() {
        assertThat(Samples.edges("a;b;1.250,5\n").matrix().get(0, 1)).isEqualTo(1250.5);
        assertThatThrownBy(() -> Samples.edges("a;b;1,250\n")).hasMessageContaining("--decimal");
    }

    @Test
    void refusesWhatIsNoEdge() {
        assertThatThrownBy(() -> Samples.edges("0,1,1\n1,2,heavy\n"))
                .hasMessageContaining("line 2, column 3: the weight 'heavy'");
        assertThatThrownBy(() -> Samples.edges("0,1,0,1\n1,0,1,0\n")).hasMessageContaining("leave out --edges");
        assertThatThrownBy(() -> Samples.edges("0,1,1\n1,,1\n"))
                .hasMessageContaining("line 2, column 2: the node is missing");
        assertThatThrownBy(() -> Samples.edges("source,target\n")).hasMessageContaining("no edges");
    }
}
