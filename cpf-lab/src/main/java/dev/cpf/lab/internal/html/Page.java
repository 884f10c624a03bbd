package dev.cpf.lab.internal.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One HTML page that loads nothing and runs no script. Every argument is escaped unless it is called markup. */
public final class Page {
    private static final Pattern NUMERIC =
            Pattern.compile("|[-+\u2013<>]?(\\d[\\d.,]*(e[-+]?\\d+)?)?%?( [\\[(].*| [*])?");

    private final String title;
    private final StringBuilder body = new StringBuilder();
    private final List<String> sections = new ArrayList<>();
    private int contentsAt;

    public Page(String title) {
        this.title = title;
    }

    /** Starts a section. A page with more than three lists them above the first. */
    public Page section(String heading) {
        if (sections.isEmpty()) {
            contentsAt = body.length();
        }
        sections.add(heading);
        return element("h2", " id=\"section-" + sections.size() + "\"", heading);
    }

    public Page paragraph(String text) {
        return element("p", "", text);
    }

    public Page note(String text) {
        return element("p", " class=\"note\"", text);
    }

    public Page warning(String text) {
        return element("p", " class=\"warning\"", text);
    }

    public Page code(String text) {
        return element("pre", "", text);
    }

    /** Names and values, in the map's order. */
    public Page facts(Map<String, String> facts) {
        markup("<div class=\"scroll\"><table class=\"facts\">");
        facts.forEach((name, value) -> markup("<tr>")
                .element("th", " scope=\"row\"", name)
                .element("td", "", value)
                .markup("</tr>"));
        return markup("</table></div>\n");
    }

    /** Columns of numbers are aligned to the right. */
    public Page table(List<String> header, List<List<String>> rows) {
        List<String> classes = IntStream.range(0, header.size())
                .mapToObj(j -> isNumeric(rows, j) ? " class=\"number\"" : "")
                .toList();
        markup("<div class=\"scroll\"><table><thead>")
                .row("th", header, classes)
                .markup("</thead><tbody>");
        rows.forEach(row -> row("td", row, classes));
        return markup("</tbody></table></div>\n");
    }

    public static boolean isNumeric(List<List<String>> rows, int column) {
        return rows.stream().allMatch(row -> NUMERIC.matcher(row.get(column)).matches());
    }

    /** Figures that follow each other stand side by side where there is room. */
    public Page figure(String svgMarkup, String caption) {
        return markup("<figure>" + svgMarkup).element("figcaption", "", caption).markup("</figure>\n");
    }

    /** Folds away what {@code content} adds. */
    public Page folded(String summary, Runnable content) {
        markup("<details>").element("summary", "", summary);
        content.run();
        return markup("</details>\n");
    }

    /** Adds HTML as it is. */
    public Page markup(String markup) {
        body.append(markup);
        return this;
    }

    public String toHtml() {
        String contents = sections.size() <= 3
                ? ""
                : IntStream.range(0, sections.size())
                        .mapToObj(i -> "<a href=\"#section-" + (i + 1) + "\">" + Html.escape(sections.get(i)) + "</a>")
                        .collect(Collectors.joining(" ", "<nav>", "</nav>\n"));
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>%1$s</title>
                <style>
                %2$s</style>
                </head>
                <body><main>
                <h1>%1$s</h1>
                %3$s</main></body>
                </html>
                """.formatted(Html.escape(title), style(), new StringBuilder(body).insert(contentsAt, contents));
    }

    private Page row(String tag, List<String> cells, List<String> classes) {
        markup("<tr>");
        for (int j = 0; j < cells.size(); j++) {
            markup("<" + tag + classes.get(j) + ">" + Html.escape(cells.get(j)) + "</" + tag + ">");
        }
        return markup("</tr>\n");
    }

    private Page element(String tag, String attributes, String text) {
        return markup("<" + tag + attributes + ">" + Html.escape(text) + "</" + tag + ">\n");
    }

    private static String style() {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("page.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
