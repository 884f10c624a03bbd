package dev.cpf.lab.internal.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cpf.api.InvalidInputException;
import dev.cpf.io.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The file study.json: what decides the results, and on what they were computed. */
final class Manifest {
    /** These are compared apart, because a default that differs is no change of the study. */
    private static final Set<String> KEY_FIELDS = Set.of("keys", "keysUnlikeFirstProblem", "givenKeys");

    private final ObjectMapper json = new ObjectMapper();
    private final Path file;
    private final ObjectNode contents;

    /** Reads the file if it exists, and refuses it if it belongs to another study. */
    Manifest(Path file, Map<String, Object> definition) throws IOException {
        this.file = file;
        JsonNode wanted = json.readTree(json.writeValueAsString(definition));
        if (!Files.exists(file)) {
            contents = json.createObjectNode().put("format", RowFormat.VERSION);
            contents.putArray("environments");
            contents.set("study", wanted);
            return;
        }
        contents = read();
        Optional<String> change = difference("study", contents.path("study"), wanted);
        if (change.isPresent()) {
            throw changed(change.get());
        }
    }

    InvalidInputException changed(String change) {
        return new InvalidInputException(file.toAbsolutePath().getParent() + " holds the results of a different study: "
                + change + ". Choose another folder, or undo the change to resume");
    }

    RecordedKeys keys(int problem, int solver) {
        JsonNode ofSolver = contents.path("study").path("solvers").path(solver);
        JsonNode ofProblem = contents.path("study").path("problems").path(problem);
        String name = ofSolver.path("name").asText();
        Map<String, String> values = texts(ofSolver.path("keys"));
        values.putAll(texts(ofProblem.path("keysUnlikeFirstProblem").path(name)));
        Set<String> given = new TreeSet<>();
        ofProblem.path("givenKeys").path(name).forEach(key -> given.add(key.asText()));
        return new RecordedKeys(values, given);
    }

    private static Map<String, String> texts(JsonNode object) {
        Map<String, String> texts = new LinkedHashMap<>();
        object.properties()
                .forEach(entry -> texts.put(entry.getKey(), entry.getValue().asText()));
        return texts;
    }

    private ObjectNode read() throws IOException {
        try {
            if (json.readTree(file.toFile()) instanceof ObjectNode object) {
                if (object.path("format").asInt() > RowFormat.VERSION) {
                    throw new InvalidInputException(file + " was written by a newer version of cpf");
                }
                if (object.has("study") && object.path("environments").isArray()) {
                    return object;
                }
            }
            throw new InvalidInputException(file + " was not written by cpf study; choose another folder");
        } catch (JsonProcessingException e) {
            throw new InvalidInputException(file + " is damaged: " + e.getOriginalMessage(), e);
        }
    }

    private static Optional<String> difference(String path, JsonNode before, JsonNode now) {
        if (before.equals(now)) {
            return Optional.empty();
        }
        if (before.isObject() && now.isObject()) {
            Set<String> keys = new TreeSet<>();
            before.fieldNames().forEachRemaining(keys::add);
            now.fieldNames().forEachRemaining(keys::add);
            keys.removeAll(KEY_FIELDS);
            return keys.stream()
                    .flatMap(key -> difference(path + "." + key, before.path(key), now.path(key)).stream())
                    .findFirst();
        }
        if (before.isArray() && now.isArray() && before.size() == now.size()) {
            return IntStream.range(0, now.size())
                    .boxed()
                    .flatMap(i -> difference(path + "[" + i + "]", before.get(i), now.get(i)).stream())
                    .findFirst();
        }
        return Optional.of(path + " was " + describe(before) + " and is now " + describe(now));
    }

    private static String describe(JsonNode node) {
        return node.isMissingNode() ? "not set" : node.isArray() ? "a list of " + node.size() : node.toString();
    }

    /** Notes that runs are about to be done in this environment, and writes the file. */
    void record(Map<String, String> environment) throws IOException {
        contents.withArrayProperty("environments").add(json.<JsonNode>valueToTree(environment));
        OutputFiles.writeText(file, json.writerWithDefaultPrettyPrinter().writeValueAsString(contents) + "\n");
    }

    List<Map<String, String>> environments() {
        List<Map<String, String>> all = new ArrayList<>();
        contents.path("environments").forEach(environment -> all.add(texts(environment)));
        return all;
    }
}
