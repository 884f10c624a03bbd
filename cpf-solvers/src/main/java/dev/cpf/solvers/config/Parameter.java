package dev.cpf.solvers.config;

import dev.cpf.api.InvalidInputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One setting of a part: its name, type, default and range. Immutable: each refinement returns a changed copy. */
public final class Parameter {
    private enum Type {
        REAL,
        INTEGER,
        LONG,
        FLAG,
        CHOICE,
        PART,
        SWITCHES
    }

    static final String ANY_NAME = ".NAME";

    private final String name;
    private final Type type;
    private final Object defaultValue;
    private final String description;
    private Interval interval = Interval.ALL;
    private List<String> words = List.of();
    private Class<?> partType = Void.class;
    private boolean acceptsRange;

    private Parameter(String name, Type type, Object defaultValue, String description) {
        this.name = name;
        this.type = type;
        this.defaultValue = defaultValue;
        this.description = description;
    }

    /** A finite number. */
    public static Parameter real(String name, double defaultValue, String description) {
        return new Parameter(name, Type.REAL, defaultValue, description);
    }

    /** A finite number that defaults to a word such as {@code auto} or {@code none}. */
    public static Parameter optionalReal(String name, String defaultWord, String description) {
        return new Parameter(name, Type.REAL, defaultWord, description).or(defaultWord);
    }

    public static Parameter integer(String name, int defaultValue, String description) {
        return new Parameter(name, Type.INTEGER, (long) defaultValue, description);
    }

    /** A whole number that defaults to a word such as {@code auto} or {@code none}. */
    public static Parameter optionalInteger(String name, String defaultWord, String description) {
        return new Parameter(name, Type.INTEGER, defaultWord, description).or(defaultWord);
    }

    /** A whole number of up to 64 bits. */
    public static Parameter longInteger(String name, long defaultValue, String description) {
        return new Parameter(name, Type.LONG, defaultValue, description);
    }

    public static Parameter flag(String name, boolean defaultValue, String description) {
        return new Parameter(name, Type.FLAG, defaultValue, description);
    }

    /** One of a few words. */
    public static Parameter choice(String name, String defaultValue, String description, String... choices) {
        Parameter parameter = new Parameter(name, Type.CHOICE, defaultValue, description);
        parameter.words = List.of(choices);
        return parameter;
    }

    /** The name of another part of the given type, whose own parameters have the keys {@code name.parameter}. */
    public static Parameter part(String name, Class<?> type, String defaultPart, String description) {
        Parameter parameter = new Parameter(name, Type.PART, defaultPart, description);
        parameter.partType = type;
        return parameter;
    }

    /**
     * A flag {@code prefix.NAME} for each part of the given type, off by default. One that is on has its parameters under
     * that key. {@link Arguments#switchedOn} gives the parts.
     */
    public static Parameter switches(String prefix, Class<?> type, String description) {
        Parameter parameter = new Parameter(prefix + ANY_NAME, Type.SWITCHES, false, description);
        parameter.partType = type;
        return parameter;
    }

    public Parameter atLeast(double bound) {
        return within(new Interval(bound, true, interval.high(), interval.includesHigh()));
    }

    public Parameter above(double bound) {
        return within(new Interval(bound, false, interval.high(), interval.includesHigh()));
    }

    public Parameter atMost(double bound) {
        return within(new Interval(interval.low(), interval.includesLow(), bound, true));
    }

    public Parameter below(double bound) {
        return within(new Interval(interval.low(), interval.includesLow(), bound, false));
    }

    /** Accepts this word in place of a number. */
    public Parameter or(String word) {
        List<String> more = new ArrayList<>(words);
        more.add(word);
        Parameter copy = within(interval);
        copy.words = List.copyOf(more);
        return copy;
    }

    /** Accepts two rising numbers, written {@code LOW:HIGH}, in place of one. The value is then that text. */
    public Parameter orRange() {
        Parameter copy = within(interval);
        copy.acceptsRange = true;
        return copy;
    }

    private Parameter within(Interval bounds) {
        Parameter copy = new Parameter(name, type, defaultValue, description);
        copy.interval = bounds;
        copy.words = words;
        copy.partType = partType;
        copy.acceptsRange = acceptsRange;
        return copy;
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    /** A {@code Double}, {@code Long}, {@code Boolean} or {@code String}. */
    public Object defaultValue() {
        return defaultValue;
    }

    /** The type of part that this parameter names, if it names one. */
    public Optional<Class<?>> partType() {
        return type == Type.PART ? Optional.of(partType) : Optional.empty();
    }

    Optional<Class<?>> switchedType() {
        return type == Type.SWITCHES ? Optional.of(partType) : Optional.empty();
    }

    /** Whether the key is one of the parts that this parameter names or switches, rather than its own. */
    public boolean hasInnerKey(String key) {
        return switch (type) {
            case PART -> key.startsWith(name + ".");
            case SWITCHES -> key.startsWith(switchKey(""));
            default -> false;
        };
    }

    String switchKey(String part) {
        return name.substring(0, name.length() - ANY_NAME.length()) + "." + part;
    }

    /** The values that it accepts, in words. */
    public String range() {
        String alternatives = (acceptsRange ? ", a rising range LOW:HIGH" : "")
                + (words.isEmpty() ? "" : ", or " + String.join(" or ", words));
        return switch (type) {
            case REAL -> "a number" + interval.words() + alternatives;
            case INTEGER, LONG -> "a whole number" + interval.words() + alternatives;
            case FLAG, SWITCHES -> "true or false";
            case CHOICE -> "one of " + String.join(", ", words);
            case PART -> "the name of a part";
        };
    }

    /** The checked value of {@code text}, which was given for {@code key}. */
    public Object parse(String key, String text) {
        if (type == Type.PART || words.contains(text)) {
            return text;
        }
        if (type == Type.CHOICE) {
            throw new InvalidInputException("unknown " + key + " '" + text + "'. " + Spelling.advice(text, words));
        }
        Object value = type == Type.FLAG || type == Type.SWITCHES
                ? parseFlag(text)
                : acceptsRange && text.indexOf(':') >= 0 ? parseRange(text) : parseNumber(text);
        if (value == null) {
            throw new InvalidInputException(key + " must be " + range() + ", not '" + text + "'");
        }
        return value;
    }

    private static @Nullable Boolean parseFlag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes" -> true;
            case "false", "off", "no" -> false;
            default -> null;
        };
    }

    private @Nullable String parseRange(String text) {
        Number low = parseNumber(text.substring(0, text.indexOf(':')));
        Number high = parseNumber(text.substring(text.indexOf(':') + 1));
        return low == null || high == null || low.doubleValue() > high.doubleValue() ? null : low + ":" + high;
    }

    private @Nullable Number parseNumber(String text) {
        try {
            // Unlike Double.parseDouble, this refuses NaN, hexadecimal and suffixes such as 1d.
            BigDecimal exact = new BigDecimal(text);
            double value = Double.parseDouble(text);
            if (!interval.contains(value)) {
                return null;
            }
            if (type == Type.REAL) {
                return value;
            }
            return type == Type.INTEGER ? (long) exact.intValueExact() : exact.longValueExact();
        } catch (NumberFormatException | ArithmeticException notSuchANumber) {
            return null;
        }
    }
}
