package dev.cpf.cli.frame;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Symmetrization;
import dev.cpf.io.ReadOptions;
import java.nio.charset.Charset;
import java.util.List;

/** The options that settle what a file leaves open. */
final class ReadFlags {
    private static final Option VARIABLE = Option.value(
            "--variable", "NAME", "The matrix to read from a file with several: its name, or its place from 1.");
    private static final Option SHEET = Option.value("--sheet", "NAME", "The same for the sheets of a workbook.");
    private static final Option SEPARATOR =
            Option.value("--separator", "CHAR", "The character between cells, or tab, space, comma or semicolon.");
    private static final Option DECIMAL = Option.value("--decimal", "MARK", "The decimal mark: . or ,");
    private static final Option ENCODING =
            Option.value("--encoding", "NAME", "The text's encoding, such as windows-1250 or Shift_JIS.");
    private static final Option SKIP_LINES = Option.value("--skip-lines", "N", "Pass over the first N lines.");
    private static final Option HEADER = Option.flag("--header", "The first row names the columns.");
    private static final Option NO_HEADER = Option.flag("--no-header", "The first row of numbers holds entries.");
    private static final Option ROW_LABELS = Option.flag("--row-labels", "The first column names the rows.");
    private static final Option NO_ROW_LABELS = Option.flag("--no-row-labels", "The first column holds entries.");
    private static final Option EMPTY_AS_ZERO = Option.flag("--empty-as-zero", "Read empty cells as 0.");

    private static final Option MIRROR = Option.flag("--mirror", "Fill a triangle of zeros from the other one.");
    static final Option SYMMETRIZE = Option.value(
            "--symmetrize", "mean|max", "Replace each entry and its mirror image by their mean, or by the larger.");

    static final List<Option> ALL = List.of(
            VARIABLE,
            SHEET,
            SEPARATOR,
            DECIMAL,
            ENCODING,
            SKIP_LINES,
            HEADER,
            NO_HEADER,
            ROW_LABELS,
            NO_ROW_LABELS,
            EMPTY_AS_ZERO,
            MIRROR,
            SYMMETRIZE);

    private ReadFlags() {}

    static ReadOptions.Builder toOptions(Invocation invocation) {
        ReadOptions.Builder options = ReadOptions.builder()
                .emptyAsZero(invocation.has(EMPTY_AS_ZERO))
                .mirror(invocation.has(MIRROR))
                .skipLines(invocation.integer(SKIP_LINES).orElse(0));
        if (hasOneOf(invocation, VARIABLE, SHEET)) {
            options.variable(invocation.required(invocation.has(SHEET) ? SHEET : VARIABLE));
        }
        if (hasOneOf(invocation, HEADER, NO_HEADER)) {
            options.header(invocation.has(HEADER));
        }
        if (hasOneOf(invocation, ROW_LABELS, NO_ROW_LABELS)) {
            options.rowLabels(invocation.has(ROW_LABELS));
        }
        if (invocation.has(SEPARATOR)) {
            options.separator(character(invocation, SEPARATOR));
        }
        if (invocation.has(DECIMAL)) {
            options.decimalMark(character(invocation, DECIMAL));
        }
        if (invocation.has(ENCODING)) {
            options.encoding(charset(invocation.required(ENCODING)));
        }
        if (invocation.has(SYMMETRIZE)) {
            options.symmetrize(symmetrization(invocation.required(SYMMETRIZE)));
        }
        return options;
    }

    private static boolean hasOneOf(Invocation invocation, Option one, Option other) {
        if (invocation.has(one) && invocation.has(other)) {
            throw new InvalidInputException("give " + one.name() + " or " + other.name() + ", not both");
        }
        return invocation.has(one) || invocation.has(other);
    }

    private static char character(Invocation invocation, Option option) {
        String text = invocation.required(option);
        return switch (text) {
            case "tab", "\\t" -> '\t';
            case "space" -> ' ';
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "point" -> '.';
            default -> {
                if (text.length() != 1) {
                    throw new InvalidInputException(option.name() + " takes one character, not '" + text + "'");
                }
                yield text.charAt(0);
            }
        };
    }

    private static Symmetrization symmetrization(String name) {
        return switch (name) {
            case "mean" -> Symmetrization.MEAN;
            case "max" -> Symmetrization.MAX;
            default -> throw new InvalidInputException("--symmetrize takes mean or max, not '" + name + "'");
        };
    }

    private static Charset charset(String name) {
        try {
            // Python's spelling is not among Java's aliases.
            return Charset.forName(name.replace("latin-", "latin"));
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "--encoding '" + name + "' is unknown; names look like UTF-8, windows-1252 and GBK", e);
        }
    }
}
