package dev.cpf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cpf.api.DenseMatrix;
import dev.cpf.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertifyCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "duer-still-blend, 0, proved-cp, factor, not-cp-positive", "zhang-li-a1, 0, proved-cp, small-order, not-cp-nie",
        "not-cp-nie, 3, not-cp, copositive, duer-still", "not-semidefinite, 3, not-cp, vector, duer-still"
    })
    void aCertificateVerifiesForItsOwnMatrixOnly(String name, int exit, String status, String kind, String other) {
        Path certificate = folder.resolve("certificate.json");

        Run certified = Run.cpf("certify", Run.example(name), "-o", certificate, "--json");
        Run verified = Run.cpf("verify", Run.example(name), certificate, "--json");
        Run misapplied = Run.cpf("verify", Run.example(other), certificate);

        assertThat(certified.exit()).isEqualTo(exit);
        assertThat(certified.err()).isEmpty();
        assertThat(certified.json().get("status").asText()).isEqualTo(status);
        assertThat(certified.json().get("kind").asText()).isEqualTo(kind);
        assertThat(verified.exit()).isZero();
        assertThat(verified.json().get("claim").asText()).isEqualTo(exit == 0 ? "cp" : "not-cp");
        assertThat(misapplied.exit()).isEqualTo(3);
        assertThat(misapplied.out()).startsWith("invalid: ");
    }

    @Test
    void decimalsMeanWhatIsWritten() {
        Run run = Run.withInput("0.01,0.1\n0.1,1\n", "certify", "-");
        assertThat(run.out()).startsWith("proved-cp").contains("exactly as written");
        assertThat(Run.withInput("0.01,0.1\n0.1,0.99999999999999999999\n", "certify", "-")
                        .exit())
                .isEqualTo(3);
    }

    @Test
    void bothCommandsWarnOfRounding() {
        Path certificate = folder.resolve("certificate.json");
        assertThat(Run.cpf("certify", Run.example("zhang-li-a2"), "-o", certificate)
                        .err())
                .contains("rounding may be the cause");
        assertThat(Run.cpf("verify", Run.example("zhang-li-a2"), certificate).err())
                .contains("rounding may be the cause");
    }

    @Test
    void onlyAsymmetryFromRoundingIsAveraged() {
        Run rounded = Run.withInput("1,0.3\n0.30000000000000004,1\n", "certify", "-", "--json");
        JsonNode result = rounded.json();
        assertThat(result.get("status").asText()).isEqualTo("proved-cp");
        assertThat(result.get("symmetrized").asBoolean()).isTrue();
        assertThat(rounded.err()).contains("(A + A') / 2");
        assertThat(Run.withInput("1,2\n3,9\n", "certify", "-").exit()).isEqualTo(2);
    }

    @Test
    void withoutAProofNothingIsWritten() {
        Path certificate = folder.resolve("certificate.json");
        Run run = Run.cpf("certify", Run.example("bsu-8"), "-o", certificate, "--time-limit", "0.000001");
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out()).startsWith("undecided").contains("was not written");
        assertThat(certificate).doesNotExist();
    }

    @Test
    void aMalformedCertificateIsAnErrorAndNotAVerdict() throws IOException {
        Path certificate = Files.writeString(folder.resolve("certificate.json"), "{\"format\": 2}");
        Run run = Run.cpf("verify", Run.example("duer-still"), certificate);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("format 1");
    }

    @Test
    void theLimitCoversMakingALargeMatrixExact() throws IOException {
        Path file = folder.resolve("large.npy");
        MatrixFiles.write(file, DenseMatrix.identity(200, 200), List.of());

        JsonNode result =
                Run.cpf("certify", file, "--time-limit", 1e-9, "--json").json();

        assertThat(result.path("status").asText()).isEqualTo("undecided");
        assertThat(result.path("message").asText()).contains("being made exact");
    }
}
