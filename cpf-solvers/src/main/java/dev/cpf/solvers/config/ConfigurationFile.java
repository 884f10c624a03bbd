package dev.cpf.solvers.config;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import dev.cpf.api.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a configuration from YAML or JSON, or from a whole JSON result, which carries one. */
public final class ConfigurationFile {
    /** The version of the format, which a file may state under the key {@code format}. */
    public static final int FORMAT = 1;

    private static final int MAX_BYTES = 16 << 20;

    private ConfigurationFile() {}

    /** The settings in a file. A {@link Catalogue} checks what they mean. */
    public static Configuration read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new InvalidInputException("it is larger than 16 MB, which is too much for a configuration");
            }
            return settings(document(bytes));
        } catch (NoSuchFileException missing) {
            throw new InvalidInputException(file + ": no such configuration file", missing);
        } catch (JsonProcessingException malformed) {
            String line = malformed.getLocation() == null
                    ? ""
                    : ", line " + malformed.getLocation().getLineNr();
            String cause = String.join(
                    ", ",
                    malformed
                            .getOriginalMessage()
                            .lines()
                            .filter(text -> !text.isEmpty() && !text.startsWith(" "))
                            .toList());
            throw new InvalidInputException(file + line + ": not a valid configuration: " + cause, malformed);
        } catch (IOException | InvalidInputException failure) {
            throw new InvalidInputException(file + ": " + failure.getMessage(), failure);
        }
    }

    private static Map<String, Object> document(byte[] bytes) throws IOException {
        if (bytes.length > 0 && (bytes[0] == '{' || bytes[0] <= 0)) {
            // JSON allows tabs and UTF-16, which is what a result becomes in some editors and shells.
            try (JsonParser json = new JsonFactory().createParser(bytes)) {
                return document(json);
            } catch (JsonProcessingException notJson) {
                return yamlDocument(bytes);
            }
        }
        return yamlDocument(bytes);
    }

    private static Map<String, Object> yamlDocument(byte[] bytes) throws IOException {
        try (JsonParser yaml = new YAMLFactory().createParser(decode(bytes))) {
            return document(yaml);
        }
    }

    /** The text of a YAML file: UTF-8, or UTF-16 or UTF-32 as its first bytes show (YAML 1.2, section 5.2). */
    public static String decode(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
        String encoding = "UTF-8";
        if (head.startsWith("\0\0") || head.endsWith("\0\0")) {
            encoding = head.startsWith("\0") ? "UTF-32BE" : "UTF-32LE";
        } else if (head.startsWith("\0") || head.startsWith("\u00fe\u00ff")) {
            encoding = "UTF-16BE";
        } else if (head.startsWith("\0", 1) || head.startsWith("\u00ff\u00fe")) {
            encoding = "UTF-16LE";
        }
        try {
            String text = Charset.forName(encoding)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            return text.startsWith("\ufeff") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            throw new InvalidInputException("it is not " + encoding + " text; save it as UTF-8", e);
        }
    }

    private static Map<String, Object> document(JsonParser parser) throws IOException {
        parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
        JsonToken first = parser.nextToken();
        if (first == null) {
            return new LinkedHashMap<>();
        }
        if (first != JsonToken.START_OBJECT) {
            throw new InvalidInputException("a configuration is lines of 'key: value'");
        }
        Map<String, Object> document = mapping(parser);
        if (parser.nextToken() != null) {
            throw new InvalidInputException("it holds more than one document");
        }
        return document;
    }

    /** Scalars stay text, so that the parameter decides what {@code off} or {@code 1e-3} means. */
    private static Map<String, Object> mapping(JsonParser parser) throws IOException {
        Map<String, Object> mapping = new LinkedHashMap<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            JsonToken token = parser.nextToken();
            if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
                throw new InvalidInputException(key + " is an alias; write its value out");
            } else if (token == JsonToken.START_OBJECT) {
                mapping.put(key, mapping(parser));
            } else if (token == JsonToken.START_ARRAY) {
                parser.skipChildren();
                mapping.put(key, List.of());
            } else {
                mapping.put(key, token == JsonToken.VALUE_NULL ? "" : parser.getText());
            }
        }
        return mapping;
    }

    private static Configuration settings(Map<?, ?> document) {
        if (document.containsKey("status")) {
            if (!(document.get("configuration") instanceof Map<?, ?> carried)) {
                throw new InvalidInputException("this result carries no configuration");
            }
            return settings(carried);
        }
        Map<String, Object> settings = new LinkedHashMap<>();
        document.forEach((key, value) -> settings.put(key.toString(), value));
        Object format = settings.remove("format");
        if (format != null && !format.equals(Integer.toString(FORMAT))) {
            throw new InvalidInputException("it has format " + format + ", and this cpf reads format " + FORMAT);
        }
        return Configuration.of(settings);
    }
}
