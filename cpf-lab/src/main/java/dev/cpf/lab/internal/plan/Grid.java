package dev.cpf.lab.internal.plan;

import dev.cpf.api.InvalidInputException;
import dev.cpf.solvers.config.Configuration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Every combination of the lists in a section, with the last list changing fastest. */
final class Grid {
    /** The keys that say what kind a problem is. A label has only their values. */
    static final List<String> SUBJECTS = List.of("family", "file", "function");

    private static final int MOST_POINTS = 100_000;

    private final List<Section> points;
    private final List<String> varying;

    Grid(Section section) {
        points = expand("", section.asMap()).stream()
                .map(point -> Section.of("a grid", point))
                .toList();
        List<Map<String, String>> flat = points.stream().map(Grid::flatten).toList();
        varying = flat.stream()
                .flatMap(point -> point.keySet().stream())
                .distinct()
                .filter(key -> flat.stream()
                        .anyMatch(point ->
                                !Objects.equals(point.get(key), flat.get(0).get(key))))
                .toList();
    }

    List<Section> points() {
        return points;
    }

    /** The keys that tell this point from the others, with its values. */
    Map<String, String> coordinates(Section point) {
        Map<String, String> coordinates = flatten(point);
        coordinates.keySet().retainAll(varying);
        return coordinates;
    }

    static String label(String name, Map<String, String> coordinates) {
        return coordinates.entrySet().stream()
                .map(entry -> " " + (SUBJECTS.contains(entry.getKey()) ? "" : entry.getKey() + "=") + entry.getValue())
                .collect(Collectors.joining("", name, ""))
                .strip();
    }

    static Map<String, String> flatten(Section point) {
        return new LinkedHashMap<>(Configuration.of(point.asMap()).asMap());
    }

    private static List<Object> expand(String key, Object node) {
        if (node instanceof List<?> choices) {
            if (choices.isEmpty()) {
                throw new InvalidInputException("the list for " + key + " is empty");
            }
            return choices.stream()
                    .flatMap(choice -> expand(key, choice).stream())
                    .toList();
        }
        if (!(node instanceof Map)) {
            return List.of(node);
        }
        List<Map<String, Object>> products = List.of(Map.of());
        for (Map.Entry<String, Object> entry : Section.of(key, node).asMap().entrySet()) {
            List<Object> choices = expand(entry.getKey(), entry.getValue());
            if ((long) products.size() * choices.size() > MOST_POINTS) {
                throw new InvalidInputException("the grid has more than " + MOST_POINTS + " points");
            }
            List<Map<String, Object>> longer = new ArrayList<>();
            for (Map<String, Object> product : products) {
                for (Object choice : choices) {
                    Map<String, Object> point = new LinkedHashMap<>(product);
                    point.put(entry.getKey(), choice);
                    longer.add(point);
                }
            }
            products = longer;
        }
        return List.copyOf(products);
    }
}
