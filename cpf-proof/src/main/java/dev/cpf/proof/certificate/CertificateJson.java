package dev.cpf.proof.certificate;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;

/** The stored form of certificates: JSON with {@code "format": 1}, whose numbers are exact strings. */
public final class CertificateJson {
    private CertificateJson() {}

    /**
     * Reads one certificate and leaves the stream open. Whether it proves anything is for the checker to say.
     *
     * @throws dev.cpf.api.InvalidInputException if the text is not a certificate of format 1
     * @throws LimitExceededException if it holds too many numbers, or too long a one
     */
    public static Certificate read(InputStream json) throws IOException {
        return CertificateReader.read(json);
    }

    /** The JSON text, with one line for each row of a matrix. */
    public static String write(Certificate certificate) {
        StringBuilder json = new StringBuilder("{\n  \"format\": 1");
        field(json, "kind", '"' + certificate.kind() + '"');
        if (certificate instanceof Certificate.Factor factor) {
            Certificate.Factor defaults = Certificate.Factor.of(factor.factor());
            field(json, "factor", rows(factor.factor()));
            if (!factor.weights().equals(defaults.weights())) {
                field(json, "weights", row(factor.weights()));
            }
            if (!factor.scaling().equals(defaults.scaling())) {
                field(json, "scaling", row(factor.scaling()));
            }
        } else if (certificate instanceof Certificate.Vector vector) {
            field(json, "vector", row(vector.vector()));
        } else if (certificate instanceof Certificate.Copositive copositive) {
            field(json, "indices", copositive.indices().toString());
            field(json, "witness", rows(copositive.witness()));
        }
        return json.append("\n}\n").toString();
    }

    private static void field(StringBuilder json, String name, String value) {
        json.append(",\n  \"").append(name).append("\": ").append(value);
    }

    private static String rows(List<List<BigFraction>> rows) {
        return rows.stream().map(CertificateJson::row).collect(Collectors.joining(",\n    ", "[\n    ", "\n  ]"));
    }

    private static String row(List<BigFraction> row) {
        return row.stream()
                .map(number -> '"' + Numbers.format(number) + '"')
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
