package dev.cpf.cli;

import static dev.cpf.cli.Client.bytes;
import static dev.cpf.cli.Client.integers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cpf.api.DenseMatrix;
import dev.cpf.io.MatrixFiles;
import dev.cpf.io.ReadOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServeCommandTest {
    private static final String TWO = "{'name':'A','type':'dense','rows':2,'columns':2}";
    private static final String ENDLESS = "{'id':7,'command':'factor','arguments':['" + name("not-cp-nie")
            + "','--solver','repm','--threads','1','--time-limit','1000']}";

    @TempDir
    Path folder;

    private Client client;

    private static String name(String example) {
        return "../examples/" + example + ".csv";
    }

    private static String request(String command, String arguments, String arrays) {
        return "{'id':1,'command':'" + command + "','arguments':[" + arguments + "],'arrays':[" + arrays + "]}";
    }

    @BeforeEach
    void start() throws IOException {
        client = new Client();
    }

    @AfterEach
    void end() throws IOException {
        client.close();
    }

    private String error() throws IOException {
        JsonNode answer = client.answer();
        assertThat(answer.get("exit").asInt()).isEqualTo(2);
        assertThat(answer.at("/result/status").asText()).isEqualTo("error");
        return answer.at("/result/message").asText();
    }

    private void assertStillServes() throws IOException {
        JsonNode answer =
                client.send(request("factor", "'A'", TWO), bytes(4, 0, 0, 0)).answer();
        assertThat(answer.at("/result/status").asText()).isEqualTo("factored");
        assertThat(client.doubles(2)).containsExactly(2, 0);
    }

    @Test
    void greetsWithItsProtocolAndExitsAtTheEndOfItsInput() throws IOException {
        assertThat(client.greeting.get("protocol").asInt()).isEqualTo(1);
        assertThat(client.greeting.get("commands").toString())
                .contains("factor")
                .doesNotContain("serve");
        client.endInput();
        assertThat(client.exit.join()).isZero();
    }

    @Test
    void labelsThatWereSentReachTheOutput() throws IOException {
        Path b = folder.resolve("b.csv");
        String arrays = TWO + ",{'name':'A.labels','type':'bytes','entries':6}";
        client.send(
                        request("factor", "'A','-o','" + b + "'", arrays),
                        bytes(4, 0, 0, 1),
                        "x\0\u00f6y\0".getBytes(StandardCharsets.UTF_8))
                .answer();
        assertThat(MatrixFiles.read(b).labels()).containsExactly("x", "\u00f6y");
    }

    @Test
    void givesTheFieldsAndTheFactorOfTheCommandLine() throws IOException {
        Path b = folder.resolve("b.npy");
        ObjectNode printed = (ObjectNode) Run.cpf("factor", name("duer-still"), "--seed", 3, "-o", b, "--json")
                .json();
        double[] a =
                MatrixFiles.read(Run.example("duer-still")).matrix().toDense().data();

        JsonNode answer = client.send(request("factor", "'A','--seed','3'", TWO.replace('2', '5')), bytes(a))
                .answer();

        List<String> ofTheRun = List.of("seconds", "output");
        assertThat(((ObjectNode) answer.get("result")).<JsonNode>without(ofTheRun))
                .isEqualTo(printed.without(ofTheRun));
        double[] factor = MatrixFiles.read(
                        b, ReadOptions.builder().rectangular(true).build())
                .matrix()
                .toDense()
                .data();
        assertThat(client.doubles(factor.length)).containsExactly(factor);
        assertThat(answer.get("summary").toString()).contains("factored: ").doesNotContain("-o B.csv");
    }

    /** Three bands of columns, the last one short. Against the identity, a row is placed at itself. */
    @Test
    void aMatrixMayComeByColumns() throws IOException {
        int rows = 100_000;
        double[] byColumns = new double[5 * rows];
        double[] byRows = new double[5 * rows];
        Arrays.setAll(byColumns, at -> 1 + at);
        Arrays.setAll(byRows, at -> 1 + at % 5 * rows + at / 5);
        String arrays =
                "{'name':'R','type':'dense','rows':100000,'columns':5,'byColumns':true}," + TWO.replace('2', '5');
        client.send(
                request("place", "'R','A'", arrays),
                bytes(byColumns),
                bytes(DenseMatrix.identity(5, 5).data()));
        assertThat(client.answer().get("exit").asInt()).isZero();
        double[] placed = client.doubles(5 * rows);
        Arrays.setAll(placed, at -> Math.rint(placed[at]));
        assertThat(Arrays.mismatch(placed, byRows)).isEqualTo(-1);
        client.read(4 * rows);
    }

    @Test
    void clustersASparseMatrix() throws IOException {
        String sparse = "{'name':'A','type':'sparse','rows':3,'columns':3,'entries':5}";
        JsonNode answer = client.send(
                        request("approximate", "'A','--columns','2'", sparse),
                        integers(0, 2, 3, 5),
                        integers(0, 2, 1, 0, 2),
                        bytes(9, 9, 4, 9, 9))
                .answer();
        assertThat(answer.get("arrays").findValuesAsText("name")).containsExactly("factors", "labels");
        assertThat(client.doubles(6)).containsExactly(new double[] {3, 0, 0, 2, 3, 0}, within(1e-6));
        assertThat(client.read(12)).isEqualTo(integers(0, 1, 0));
    }

    @Test
    void aCertificateComesBackAsBytesAndIsCheckedExactly() throws IOException {
        byte[] a = "[[1/3, 1/3], [1/3, 1/3]]".getBytes(StandardCharsets.UTF_8);
        String text = "{'name':'A','type':'bytes','entries':" + a.length + "}";
        JsonNode proof = client.send(request("certify", "'A'", text), a).answer();
        assertThat(proof.at("/result/status").asText()).isEqualTo("proved-cp");
        byte[] certificate = client.read(proof.at("/arrays/0/entries").asInt());
        String sent = ",{'name':'P','type':'bytes','entries':" + certificate.length + "}";

        client.send(request("verify", "'A','P'", text + sent), a, certificate);
        assertThat(client.answer().at("/result/status").asText()).isEqualTo("valid");
        client.send(request("verify", "'A','P'", TWO + sent), bytes(0.3, 1.0 / 3, 1.0 / 3, 1.0 / 3), certificate);
        assertThat(client.answer().at("/result/status").asText()).isEqualTo("invalid");
    }

    @Test
    void arraysMayTravelInAFile() throws IOException {
        Path file = Files.write(folder.resolve("arrays"), bytes(0, 0, 0, 9));
        String request = "{'file':'" + file.toString().replace('\\', '/') + "',"
                + request("factor", "'A'", TWO).substring(1);
        assertThat(client.send(request).answer().get("exit").asInt()).isZero();
        assertThat(file).hasBinaryContent(bytes(0, 3));

        client.send(request);
        assertThat(error()).contains("not a file with the 32 bytes");
        assertThat(file).hasBinaryContent(bytes(0, 3));
    }

    @Test
    void minimizesTheCallersFunction() throws IOException {
        String start = "{'name':'x','type':'dense','rows':1,'columns':1}";
        String values = "{'answer':1,'arrays':[{'name':'values','type':'dense','rows':1,'columns':2}]}";
        JsonNode message =
                client.send(request("minimize", "'x'", start), bytes(0)).answer();
        while (message.get("type").asText().equals("evaluate")) {
            double x = client.doubles(1)[0];
            message = client.send(values, bytes(Math.cosh(x - 3), Math.sinh(x - 3)))
                    .answer();
        }
        assertThat(message.at("/result/status").asText()).isEqualTo("converged");
        assertThat(client.doubles(1)[0]).isCloseTo(3, within(1e-7));

        client.send(request("minimize", "'x'", start), bytes(0)).answer();
        client.doubles(1);
        client.send("{'answer':1}");
        assertThat(error()).contains("'values' with 2 entries");
    }

    @Test
    void aLongRunShowsProgressLetsOthersPassAndCanBeCancelled() throws IOException {
        client.send(ENDLESS);
        while (!client.next().get("text").asText().contains("of 1000 s")) {
            assertThat(client.exit).isNotDone();
        }
        assertStillServes();
        client.send(ENDLESS);
        assertThat(error()).contains("7 is still running");

        JsonNode answer = client.send("{'cancel':7}").answer();
        assertThat(answer.get("id").asInt()).isEqualTo(7);
        assertThat(answer.at("/result/status").asText()).isEqualTo("not-found");
    }

    @Test
    void theEndOfTheInputEndsALongRun() throws IOException {
        client.send(ENDLESS).endInput();
        assertThat(client.exit.join()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            factor A.csv                                                | not JSON
            [1]                                                         | one JSON object
            {'id':1} {}                                                 | one JSON object
            {'id':1,'command':'factor'                                  | not JSON
            {'command':'factor'}                                        | 'id' as a whole number
            {'id':1}                                                    | 'command' as a string
            {'id':1,'command':'factor','protocol':2}                    | this cpf speaks 1
            {'id':1,'command':'factro'}                                 | unknown command 'factro'
            {'id':1,'command':'serve'}                                  | unknown command 'serve'
            {'id':1,'command':'factor','arguments':[1]}                 | a list of strings
            {'id':1,'command':'factor','arguments':['-']}               | - is not available
            {'id':1,'command':'factor','arguments':['--help']}          | in a shell
            {'id':1,'command':'factor','arguments':['A','--colums','2']} | unknown option '--colums'
            {'id':1,'arrays':[{'name':'A','type':'complex'}]}           | not dense, sparse or bytes
            {'id':1,'arrays':[{'name':'A','type':'bytes','entries':-1}]} | 'entries' as a whole number
            """)
    void aBadRequestGetsAnErrorAndTheNextAnAnswer(String request, String message) throws IOException {
        client.send(request);
        assertThat(error()).contains(message);
        assertStillServes();
    }

    @Test
    void badArraysArePassedOver() throws IOException {
        String sparse = "{'name':'S','type':'sparse','rows':1,'columns':1,'entries':1},";
        client.send(request("factor", "'S'", sparse + TWO), integers(0, 1, 5), bytes(1), bytes(1, 2, 3, 4));
        assertThat(error()).contains("out of range");
        client.send(request("factor", "'A'", TWO.replace("'rows':2", "'rows':1")), bytes(1, 2));
        assertThat(error()).startsWith("A: the matrix is 1 x 2");
        client.send("{'id':1,'command':'" + "x".repeat(1 << 20) + "'}");
        assertThat(error()).contains("longer than 1 MB");
        assertStillServes();
    }

    @ParameterizedTest
    @CsvSource({"50000", "9000000000000000"})
    void anOversizedRequestIsRefusedBeforeItsBytesCome(String order) throws IOException {
        client.send(request("factor", "'A'", TWO.replace("2", order)));
        assertThat(error()).contains("too large");
    }

    @Test
    void aRequestThatIsCutOffGetsAnError() throws IOException {
        client.send(request("factor", "'A'", TWO), bytes(1, 2, 3)).endInput();
        assertThat(error()).contains("cut off");
        assertThat(client.exit.join()).isEqualTo(2);
    }

    @Test
    void endlessNonsenseIsGivenUp() throws IOException {
        client.send("1,2,3\n".repeat(200));
        assertThat(client.exit.join()).isEqualTo(2);
    }
}
