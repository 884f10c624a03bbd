package dev.cpf.cli.frame;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a command line that is plainly right, because starting picocli takes longer than factoring a small matrix.
 * Everything else, help and every mistake included, is left to {@link FullParser}.
 */
final class PlainParser {
    private PlainParser() {}

    /** The values by option name, or nothing if the line needs the full parser. */
    static Optional<Map<String, List<String>>> parse(Syntax syntax, List<String> words) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        int next = 0;
        while (next < words.size()) {
            String word = words.get(next++);
            Option option = isValue(word) ? nextPositional(syntax, values) : named(syntax, word);
            if (option == null || (values.containsKey(option.name) && !option.isRepeatable)) {
                return Optional.empty();
            }
            List<String> given = new ArrayList<>(values.getOrDefault(option.name, List.of()));
            if (option.isPositional()) {
                given.add(word);
            } else if (!option.isFlag()) {
                if (next == words.size() || !isValue(words.get(next))) {
                    return Optional.empty();
                }
                given.add(words.get(next++));
            }
            values.put(option.name, given);
        }
        for (Option option : syntax.options) {
            if (option.isRequired && !values.containsKey(option.name)) {
                return Optional.empty();
            }
        }
        return Optional.of(values);
    }

    private static boolean isValue(String word) {
        return word.equals("-") || !word.startsWith("-");
    }

    private static @Nullable Option nextPositional(Syntax syntax, Map<String, List<String>> values) {
        for (Option option : syntax.options) {
            if (option.isPositional() && !values.containsKey(option.name)) {
                return option;
            }
        }
        return null;
    }

    private static @Nullable Option named(Syntax syntax, String word) {
        for (Option option : syntax.options) {
            if (word.equals(option.name) || word.equals(option.shortName)) {
                return option;
            }
        }
        return null;
    }
}
