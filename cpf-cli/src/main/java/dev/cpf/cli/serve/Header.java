package dev.cpf.cli.serve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.cpf.api.InvalidInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A JSON object of a message. It does without Jackson's tree model, which takes longer to load than the rest of cpf. */
final class Header {
    private static final JsonFactory JSON = new JsonFactory();

    private final Map<String, Object> fields = new HashMap<>();

    private Header(JsonParser json) throws IOException {
        while (json.nextToken() != JsonToken.END_OBJECT) {
            String name = json.currentName();
            if (json.nextToken() != JsonToken.VALUE_NULL) {
                fields.put(name, value(json));
            }
        }
    }

    static Header parse(byte[] line) {
        try (JsonParser json = JSON.createParser(line)) {
            if (json.nextToken() == JsonToken.START_OBJECT) {
                Header header = new Header(json);
                if (json.nextToken() == null) {
                    return header;
                }
            }
            throw new InvalidInputException("a message starts with one JSON object on a line of its own");
        } catch (IOException e) {
            String cause = e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
            throw new InvalidInputException("the message is not JSON: " + cause, e);
        }
    }

    private static Object value(JsonParser json) throws IOException {
        return switch (json.currentToken()) {
            case START_OBJECT -> new Header(json);
            case START_ARRAY -> {
                List<Object> elements = new ArrayList<>();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    elements.add(value(json));
                }
                yield elements;
            }
            case VALUE_STRING -> json.getText();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getDoubleValue();
            default -> json.currentToken();
        };
    }

    boolean has(String name) {
        return fields.containsKey(name);
    }

    boolean isTrue(String name) {
        return fields.get(name) instanceof Boolean flag && flag;
    }

    String text(String name) {
        if (fields.get(name) instanceof String text) {
            return text;
        }
        throw wrong(name, "a string");
    }

    long count(String name) {
        if (fields.get(name) instanceof Double number && number >= 0 && number < 0x1p53 && number % 1 == 0) {
            return number.longValue();
        }
        throw wrong(name, "a whole number from 0 to 2^53 - 1");
    }

    /** Empty if the field is left out. */
    <T> List<T> list(String name, Class<T> type) {
        if (fields.getOrDefault(name, List.of()) instanceof List<?> list
                && list.stream().allMatch(type::isInstance)) {
            return list.stream().map(type::cast).toList();
        }
        throw wrong(name, "a list of " + (type == String.class ? "strings" : "objects"));
    }

    private static InvalidInputException wrong(String name, String expected) {
        return new InvalidInputException("the message needs '" + name + "' as " + expected);
    }
}
