package dev.cpf.io.internal.table;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Rounding;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Ratio;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Judges the lines around a table. Only those that cannot change its numbers are passed over in silence. */
final class Notes {
    /** The common factor that MATLAB and Octave print above a matrix. */
    private static final Pattern FACTOR =
            Pattern.compile("(?:\\w+ ?= ?)?(?:1(?:\\.0*)?e|10\\^)([-+]?\\d{1,3}) ?[*\u00d7]");

    /** What R, Julia and MATLAB print above a matrix: its size and its type. */
    private static final Pattern SIZE = Pattern.compile(
            "(?:\\w+ ?= ?)?(\\d{1,9}) ?[x\u00d7] ?(\\d{1,9})( (\\w+ )?\\w*[Mm]atrix\\b.*| \\w+ array)?");

    private static final Pattern OPEN_EXPRESSION = Pattern.compile(
            "\\u00d7.*|.*([\\[({]|\\d\\S{0,3} ?\\u00d7|(=|<-).*[-+*/\u00d7\u00b7])|.*(=|<-).*[\\[{] ?-?\\d.*");
    private static final Pattern ARITHMETIC = Pattern.compile(
            "(?i)[*^%\\\\\u00d7\u00f7\u221a\u2030]|[=/] ?[-\\d]|\\b(x ?\\d|(thousand|[mb]illion|hundred|tenth|per ?cent|scal(ed|ing)"
                    + "|multipl|divid|invers|transpos)|(times|half|twice|minus)\\b)");

    private Notes() {}

    /** The power of ten by which this line multiplies the table, or 0. */
    static int power(String line) {
        Matcher factor = FACTOR.matcher(line);
        return factor.matches() ? Integer.parseInt(factor.group(1)) : 0;
    }

    /** Whether a line of words above a table is no header, however many words it has. */
    static boolean isNoHeader(Row row, Places places) {
        String line = row.joined();
        boolean isSplitAtBlanks = row.span == 0 && !row.firstQuoted;
        if ((isSplitAtBlanks || row.length() == 1)
                && OPEN_EXPRESSION.matcher(line).matches()) {
            throw new InvalidInputException(places.row(row.line) + ": " + Places.quote(line)
                    + " begins an expression, which is not evaluated" + Places.SAVE_ADVICE);
        }
        return SIZE.matcher(line).matches()
                || (isSplitAtBlanks && row.numbers < 2 && (line.contains(" =") || line.endsWith("=")));
    }

    static boolean speaksOfArithmetic(String line) {
        return ARITHMETIC.matcher(line).find();
    }

    /** Words alone are harmless, and so is a statement of the size that was found. */
    static boolean isHarmless(String line, Contents contents) {
        Matcher size = SIZE.matcher(line);
        if (size.matches()) {
            return Integer.parseInt(size.group(1)) == contents.matrix().rows()
                    && Integer.parseInt(size.group(2)) == contents.matrix().columns();
        }
        return line.chars().noneMatch(Character::isDigit) && !speaksOfArithmetic(line);
    }

    /** Whether a label may be an entry that is not understood, such as sqrt(2) or 0.5*. */
    static boolean looksLikeEntry(String label) {
        return label.matches(
                "(?i).*(sqrt|\u221a|\u03c0).*|\\W{0,2}\\d*[.,/]\\d+\\D{0,2}|\\W?\\d+ ?%|[$\u20ac\u00a3]\\d+");
    }

    static Contents scaled(Contents contents, Ratio factor) {
        BigDecimal numerator = new BigDecimal(factor.numerator());
        BigDecimal denominator = new BigDecimal(factor.denominator());
        DenseMatrix matrix = contents.matrix().toDense();
        double[] data = new double[matrix.data().length];
        for (int at = 0; at < data.length; at++) {
            double entry = matrix.data()[at];
            // In decimal, so that 0.8571 times 1000 is the double of 857.1.
            data[at] = Double.isNaN(entry)
                    ? entry
                    : BigDecimal.valueOf(entry)
                            .multiply(numerator)
                            .divide(denominator, MathContext.DECIMAL128)
                            .doubleValue();
        }
        double size = numerator.abs().divide(denominator, MathContext.DECIMAL64).doubleValue();
        Rounding given = contents.rounding();
        return new Contents(
                DenseMatrix.wrap(matrix.rows(), matrix.columns(), data),
                contents.labels(),
                contents.columnLabels(),
                given.isNone() ? given : Rounding.of(given.relative(), size * given.absolute()),
                (i, j) -> contents.exact(i, j).times(factor));
    }
}
