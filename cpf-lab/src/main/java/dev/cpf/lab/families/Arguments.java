package dev.cpf.lab.families;

import dev.cpf.api.InvalidInputException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The values given for a family's parameters, read with checks. */
final class Arguments {
    private final String family;
    private final Map<String, String> given;
    private final Map<String, String> defaults = new LinkedHashMap<>();

    Arguments(String family, List<Family.Parameter> parameters, Map<String, String> given) {
        this.family = family;
        this.given = given;
        parameters.forEach(parameter -> defaults.put(parameter.name(), parameter.defaultValue()));
        for (String name : given.keySet()) {
            if (!defaults.containsKey(name)) {
                throw new InvalidInputException("the family " + family + " has no parameter '" + name + "'; it has "
                        + (defaults.isEmpty() ? "none" : String.join(", ", defaults.keySet())));
            }
        }
    }

    boolean has(String name) {
        return given.containsKey(name);
    }

    int integer(String name, int least, int most) {
        double value = parse(name);
        require(
                name,
                value == Math.rint(value) && value >= least && value <= most,
                "a whole number from " + least + " to " + most);
        return (int) value;
    }

    /** The parameter {@code order}, of a matrix that is formed. */
    int order() {
        return integer("order", 1, Classics.LARGEST_ORDER);
    }

    /** The columns of a matrix with this many rows, which has to fit one array. */
    int columns(String name, int rows) {
        return integer(name, 1, Math.max(1, Planted.MOST_ENTRIES / rows));
    }

    double real(String name, double least, double most) {
        double value = parse(name);
        require(name, value >= least && value <= most, "from " + plain(least) + " to " + plain(most));
        return value;
    }

    private static String plain(double bound) {
        return BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString();
    }

    /** NaN if the text is no number, so that every range check fails. A percent sign is allowed. */
    double parse(String name) {
        String text = text(name);
        try {
            return text.endsWith("%")
                    ? new BigDecimal(text.substring(0, text.length() - 1))
                            .movePointLeft(2)
                            .doubleValue()
                    : new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    <E extends Enum<E>> E choice(String name, Class<E> type) {
        List<String> names = Stream.of(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        require(name, names.contains(text(name)), "one of " + String.join(", ", names));
        return type.getEnumConstants()[names.indexOf(text(name))];
    }

    void require(String name, boolean holds, String expected) {
        if (!holds) {
            throw new InvalidInputException(
                    name + " of the family " + family + " must be " + expected + ", not '" + text(name) + "'");
        }
    }

    private String text(String name) {
        return given.getOrDefault(name, Objects.requireNonNull(defaults.get(name)))
                .strip();
    }
}
