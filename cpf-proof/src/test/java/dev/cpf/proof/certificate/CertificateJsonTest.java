package dev.cpf.proof.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.InvalidInputException;
import dev.cpf.proof.Samples;
import dev.cpf.proof.check.CertificateChecker;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CertificateJsonTest {
    @ParameterizedTest
    @ValueSource(strings = {"factor", "small-order", "vector", "copositive"})
    void storedSamplesStillReadProveAndWriteTheSame(String kind) throws IOException {
        String json = Files.readString(Samples.stored(kind + ".json"));
        Certificate certificate = read(json);

        assertThat(certificate.kind()).isEqualTo(kind);
        assertThat(CertificateChecker.findFlaw(Samples.read(Samples.stored(kind + ".csv")), certificate))
                .isEmpty();
        assertThat(CertificateJson.write(certificate)).isEqualTo(json);
    }

    @Test
    void weightsAndScalingDefaultToOnes() throws IOException {
        assertThat(read("\uFEFF{'factor': [['0.25', 2], ['6/4', '0']], 'kind': 'factor', 'format': 1}"))
                .isEqualTo(new Certificate.Factor(
                        List.of(Samples.numbers("1/4 2"), Samples.numbers("3/2 0")),
                        Samples.numbers("1 1"),
                        Samples.numbers("1 1")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "[] | a JSON object",
                "{'kind': 'small-order'} | lacks the field \"format\"",
                "{'format': 1} | lacks the field \"kind\"",
                "{'format': 2, 'kind': 'small-order'} | reads format 1",
                "{'format': '1', 'kind': 'small-order'} | the number 1",
                "{'format': 1, 'kind': 'magic'} | must be factor, small-order, vector or copositive",
                "{'format': 1, 'kind': 'small-order'} {} | text follows",
                "{'format': 1, 'kind': 'small-order', 'kind': 'vector'} | Duplicate",
                "{'format': 1, 'kind': 'small-order', 'vector': []} | has no field \"vector\"",
                "{'format': 1, 'kind': 'factor', 'factor': [], 'witness': []} | has no field \"witness\"",
                "{'format': 1, 'kind': 'factor', 'factor': [], 'weigths': []} | \"weigths\" is unknown",
                "{'format': 1, 'kind': 'factor', 'factor': ['1']} | a list",
                "{'format': 1, 'kind': 'vector'} | lacks the field \"vector\"",
                "{'format': 1, 'kind': 'vector', 'vector': [0.1]} | line 1, column 44: an exact number in quotes",
                "{'format': 1, 'kind': 'vector', 'vector': [null]} | an exact number",
                "{'format': 1, 'kind': 'vector', 'vector': ['1/0']} | divides by zero",
                "{'format': 1, 'kind': 'vector', 'vector': ['1e999999999']} | not an exact number",
                "{'format': 1, 'kind': 'vector', 'vector': ['NaN']} | not an exact number",
                "{'format': 1, 'kind': 'vector', 'vector': ['1' | not valid JSON",
                "{'format': 1, 'kind': 'copositive', 'indices': [1.5], 'witness': []} | whole number",
                "{'format': 1, 'kind': 'copositive', 'indices': [4294967296], 'witness': []} | whole number",
            })
    void malformedTextIsRefusedWithItsCause(String json, String cause) {
        assertThatThrownBy(() -> read(json))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(ints = {4001, 1_000_000})
    void longNumbersAreRefused(int digits) {
        assertThatThrownBy(() -> read("{'format': 1, 'kind': 'vector', 'vector': ['" + "7".repeat(digits) + "']}"))
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContaining("4000");
    }

    @Test
    void damagedFilesGiveACertificateOrOurOwnError() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 1000; trial++) {
            byte[] bytes = Files.readAllBytes(Samples.stored(trial % 2 == 0 ? "factor.json" : "copositive.json"));
            bytes[random.nextInt(bytes.length)] =
                    trial % 3 == 0 ? (byte) random.nextInt() : bytes[random.nextInt(bytes.length)];
            try {
                Certificate certificate = CertificateJson.read(new ByteArrayInputStream(bytes));
                assertThat(read(CertificateJson.write(certificate))).isEqualTo(certificate);
            } catch (InvalidInputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 999);
    }

    private static Certificate read(String json) throws IOException {
        return CertificateJson.read(
                new ByteArrayInputStream(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
    }
}
