package dev.cpf.proof.certificate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.cpf.api.InvalidInputException;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Reads a certificate strictly: a field that is unknown, repeated or foreign to the kind is an error. */
final class CertificateReader {
    private static final int MAX_ITEMS = 10_000_000;
    private static final int MAX_BYTES = 256 << 20;

    private final JsonParser parser;
    private final Set<String> fields = new LinkedHashSet<>();
    private int items;
    private String kind = "";
    private List<List<BigFraction>> matrix = List.of();
    private List<BigFraction> weights = List.of();
    private List<BigFraction> scaling = List.of();
    private List<BigFraction> vector = List.of();
    private List<Integer> indices = List.of();

    private CertificateReader(JsonParser parser) {
        this.parser = parser;
    }

    static Certificate read(InputStream json) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxDocumentLength(MAX_BYTES)
                        .maxStringLength(2 * Numbers.MAX_DIGITS + 2)
                        .maxNumberLength(Numbers.MAX_DIGITS)
                        .build())
                .build();
        try (JsonParser parser = factory.createParser(json)) {
            return new CertificateReader(parser).certificate();
        } catch (StreamConstraintsException e) {
            throw new LimitExceededException("the certificate is too large: the limits are " + Numbers.MAX_DIGITS
                    + " digits for a number and " + (MAX_BYTES >> 20) + " MB in all");
        } catch (JsonProcessingException e) {
            String cause = e.getOriginalMessage().replaceFirst("(?s) \\((for|start marker).*", "");
            throw new InvalidInputException(
                    "the certificate is not valid JSON" + at(e.getLocation()) + ": " + cause, e);
        } catch (CharConversionException e) {
            throw new InvalidInputException("the certificate is not text in a Unicode encoding", e);
        }
    }

    private Certificate certificate() throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw error("a certificate is a JSON object");
        }
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            parser.nextToken();
            field(name);
            fields.add(name);
        }
        if (parser.nextToken() != null) {
            throw error("text follows the end of the certificate");
        }
        require("format");
        require("kind");
        Certificate certificate = assemble();
        if (!fields.isEmpty()) {
            throw new InvalidInputException("a certificate of kind " + kind + " has no field \""
                    + fields.iterator().next() + '"');
        }
        return certificate;
    }

    private void field(String name) throws IOException {
        switch (name) {
            case "format" -> {
                if (parser.currentToken() != JsonToken.VALUE_NUMBER_INT) {
                    throw error("\"format\" must be the number 1");
                }
                if (!parser.getText().equals("1")) {
                    throw error("this version reads format 1, not " + Numbers.quoted(parser.getText()));
                }
            }
            case "kind" -> {
                if (parser.currentToken() != JsonToken.VALUE_STRING) {
                    throw error("\"kind\" must be a string");
                }
                kind = parser.getText();
            }
            case "factor", "witness" -> matrix = list(() -> list(this::number));
            case "weights" -> weights = list(this::number);
            case "scaling" -> scaling = list(this::number);
            case "vector" -> vector = list(this::number);
            case "indices" -> indices = list(this::index);
            default -> throw error("the field " + Numbers.quoted(name) + " is unknown");
        }
    }

    /** Crosses off the fields that the kind uses. */
    private Certificate assemble() {
        return switch (kind) {
            case "factor" -> {
                require("factor");
                Certificate.Factor defaults = Certificate.Factor.of(matrix);
                yield new Certificate.Factor(
                        defaults.factor(),
                        fields.remove("weights") ? weights : defaults.weights(),
                        fields.remove("scaling") ? scaling : defaults.scaling());
            }
            case "small-order" -> new Certificate.SmallOrder();
            case "vector" -> {
                require("vector");
                yield new Certificate.Vector(vector);
            }
            case "copositive" -> {
                require("indices");
                require("witness");
                yield new Certificate.Copositive(indices, matrix);
            }
            default ->
                throw new InvalidInputException("the certificate's kind is " + Numbers.quoted(kind)
                        + ", but must be factor, small-order, vector or copositive");
        };
    }

    private void require(String field) {
        if (!fields.remove(field)) {
            throw new InvalidInputException("the certificate lacks the field \"" + field + '"');
        }
    }

    private interface Item<T> {
        T read() throws IOException;
    }

    private <T> List<T> list(Item<T> item) throws IOException {
        if (parser.currentToken() != JsonToken.START_ARRAY) {
            throw error("a list in square brackets must stand here");
        }
        List<T> list = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (++items > MAX_ITEMS) {
                throw new LimitExceededException("the certificate holds more than " + MAX_ITEMS + " numbers");
            }
            list.add(item.read());
        }
        return list;
    }

    private BigFraction number() throws IOException {
        // JSON readers disagree on the value of a bare 0.1, but not on that of an integer.
        if (parser.currentToken() != JsonToken.VALUE_STRING && parser.currentToken() != JsonToken.VALUE_NUMBER_INT) {
            throw error("an exact number in quotes, such as \"3\" or \"-7/16\", must stand here");
        }
        try {
            return Numbers.parse(parser.getText());
        } catch (LimitExceededException e) {
            throw e;
        } catch (InvalidInputException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    private Integer index() throws IOException {
        BigFraction index = parser.currentToken() == JsonToken.VALUE_NUMBER_FLOAT ? BigFraction.ONE_HALF : number();
        if (!index.getDenominator().equals(BigInteger.ONE)
                || index.getNumerator().bitLength() > 31) {
            throw error("an index must be a whole number below 2^31");
        }
        return index.getNumerator().intValue();
    }

    private InvalidInputException error(String cause) {
        return new InvalidInputException(
                "the certificate cannot be read" + at(parser.currentTokenLocation()) + ": " + cause);
    }

    private static String at(@Nullable JsonLocation location) {
        return location == null || location.getColumnNr() < 1
                ? ""
                : " at line " + location.getLineNr() + ", column " + location.getColumnNr();
    }
}
