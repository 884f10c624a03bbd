package dev.cpf.lab.page;

import dev.cpf.api.DenseMatrix;
import dev.cpf.lab.internal.html.Html;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** A heat map as SVG. A small matrix shows its numbers, and a large one is an embedded image. */
final class MatrixPicture {
    private static final int SIDE = 360;
    private static final int LEFT = 92;
    private static final int TOP = 26;
    private static final int MOST_NUMBERED = 8;
    private static final int MOST_WITH_TOOLTIPS = 30;
    private static final int LONGEST_NAME = 13;
    private static final int LINE_HEIGHT = 11;
    private static final int LETTER_WIDTH = 7;

    /** A name for the stretch of an axis between two shares of its length. */
    record Span(String name, double from, double to) {}

    /** What an axis shows: its title, its names, and the shares of its length at which clusters meet. */
    record Axis(String title, List<Span> names, List<Double> borders) {}

    private final StringBuilder svg = new StringBuilder();
    private final DenseMatrix values;
    private final Axis rows;
    private final Axis columns;
    private final Shades shades;

    private MatrixPicture(DenseMatrix values, Axis rows, Axis columns) {
        this.values = values;
        this.rows = rows;
        this.columns = columns;
        this.shades = new Shades(values);
    }

    static String svg(String title, DenseMatrix values, Axis rows, Axis columns) {
        return new MatrixPicture(values, rows, columns).draw(title);
    }

    private String draw(String title) {
        boolean slanted = columns.names().stream().anyMatch(span -> span.name().length() > 4);
        int bar = TOP + SIDE + (slanted ? 74 : 44);
        add(
                "<svg width=\"%1$d\" height=\"%2$d\" viewBox=\"0 0 %1$d %2$d\" role=\"img\" aria-label=\"%3$s\" font-size=\"11\" fill=\"#1c2430\">",
                LEFT + SIDE + 16, bar + 30, Html.escape(title));
        add("<text x=\"%d\" y=\"16\" font-size=\"14\" font-weight=\"bold\">%s</text>", LEFT, Html.escape(title));
        if (Math.max(values.rows(), values.columns()) <= MOST_WITH_TOOLTIPS) {
            cells();
        } else {
            image(shades.image(values), TOP, SIDE);
        }
        rows.borders().forEach(share -> line(LEFT, TOP + share * SIDE, SIDE, 0));
        columns.borders().forEach(share -> line(LEFT + share * SIDE, TOP, 0, SIDE));
        frame(TOP, SIDE);
        rowNames();
        columnNames(slanted);
        text(LEFT + SIDE / 2.0, bar - 10, "middle", columns.title());
        colourBar(bar);
        return svg.append("</svg>").toString();
    }

    private void cells() {
        double width = (double) SIDE / values.columns();
        double height = (double) SIDE / values.rows();
        for (int i = 0; i < values.rows(); i++) {
            for (int j = 0; j < values.columns(); j++) {
                double value = values.get(i, j);
                add(
                        "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\" shape-rendering=\"crispEdges\"><title>%s</title></rect>",
                        LEFT + j * width,
                        TOP + i * height,
                        width + 0.1,
                        height + 0.1,
                        shades.colour(value),
                        Html.escape(rows.names().get(i).name() + ", "
                                + columns.names().get(j).name() + ": "
                                + (Double.isNaN(value) ? "unknown" : number(value, 6))));
                if (values.columns() <= MOST_NUMBERED && !Double.isNaN(value)) {
                    add(
                            "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" pointer-events=\"none\"%s>%s</text>",
                            LEFT + (j + 0.5) * width,
                            TOP + (i + 0.5) * height + 4,
                            shades.isDark(value) ? " fill=\"#fff\"" : "",
                            fitted(value, width));
                }
            }
        }
    }

    private static String fitted(double value, double width) {
        int digits = 4;
        while (digits > 1 && (number(value, digits).length() + 1) * LETTER_WIDTH > width) {
            digits--;
        }
        return number(value, digits);
    }

    private void rowNames() {
        double free = -LINE_HEIGHT;
        for (Span span : rows.names()) {
            double middle = (span.from() + span.to()) / 2 * SIDE;
            if (middle >= free) {
                text(LEFT - 5, TOP + middle + 4, "end", shortened(span.name()));
                free = middle + LINE_HEIGHT;
            }
        }
        if (!rows.title().isEmpty()) {
            add(
                    "<text transform=\"translate(%d %d) rotate(-90)\" text-anchor=\"middle\">%s</text>",
                    LEFT - 44, TOP + SIDE / 2, Html.escape(rows.title()));
        }
    }

    private void columnNames(boolean slanted) {
        double free = -SIDE;
        for (Span span : columns.names()) {
            double middle = (span.from() + span.to()) / 2 * SIDE;
            double half = slanted ? 6 : span.name().length() * LETTER_WIDTH / 2.0 + 2;
            if (middle - half >= free) {
                free = middle + half;
                add(
                        "<text transform=\"translate(%.1f %d) rotate(%d)\" text-anchor=\"%s\">%s</text>",
                        LEFT + middle,
                        TOP + SIDE + 13,
                        slanted ? -40 : 0,
                        slanted ? "end" : "middle",
                        Html.escape(shortened(span.name())));
            }
        }
    }

    private void colourBar(int top) {
        image(shades.barImage(), top, 10);
        frame(top, 10);
        String limit = number(shades.limit(), 3);
        text(LEFT, top + 24, "start", shades.isSigned() ? (shades.isClipped() ? "\u2264 -" : "-") + limit : "0");
        text(LEFT + SIDE / 2.0, top + 24, "middle", shades.isSigned() ? "0" : "");
        text(LEFT + SIDE, top + 24, "end", (shades.isClipped() ? "\u2265 " : "") + limit);
    }

    private void image(String uri, int top, int height) {
        add(
                "<image x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" preserveAspectRatio=\"none\" style=\"image-rendering:pixelated\" href=\"%s\"/>",
                LEFT, top, SIDE, height, uri);
    }

    private void frame(int top, int height) {
        add(
                "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#8a94a3\"/>",
                LEFT, top, SIDE, height);
    }

    private void line(double x, double y, int across, int down) {
        add(
                "<path d=\"M%.1f %.1fl%d %d\" stroke=\"#1c2430\" stroke-opacity=\".3\" stroke-width=\".7\"/>",
                x, y, across, down);
    }

    private void text(double x, double y, String anchor, String text) {
        add("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>", x, y, anchor, Html.escape(text));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    private void add(String format, Object... arguments) {
        svg.append(String.format(Locale.ROOT, format, arguments));
    }

    private static String shortened(String name) {
        return name.codePointCount(0, name.length()) <= LONGEST_NAME
                ? name
                : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 1)) + "\u2026";
    }

    /** The value to so many significant digits, without trailing zeros. */
    static String number(double value, int digits) {
        if (value == 0 || !Double.isFinite(value)) {
            return value == 0 ? "0" : Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6
                ? rounded.toPlainString()
                : rounded.toString().contains("E")
                        ? rounded.toString().replace("E", "e").replace("+", "")
                        : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", value)
                                .replace("e-0", "e-")
                                .replace("e+0", "e");
    }
}
