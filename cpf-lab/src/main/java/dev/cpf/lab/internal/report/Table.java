package dev.cpf.lab.internal.report;

import dev.cpf.lab.internal.html.Page;
import dev.cpf.lab.internal.results.Csv;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table of text, for the page, for a spreadsheet and for LaTeX. */
record Table(List<String> header, List<List<String>> rows) {
    private static final int LONGEST_UNBROKEN = 45;

    /** Without the columns that are empty in every row. */
    Table compact() {
        List<Integer> kept = IntStream.range(0, header.size())
                .filter(j -> j == 0 || rows.stream().anyMatch(row -> !row.get(j).isEmpty()))
                .boxed()
                .toList();
        UnaryOperator<List<String>> select = row -> kept.stream().map(row::get).toList();
        return new Table(select.apply(header), rows.stream().map(select).toList());
    }

    String toCsv() {
        return Csv.lines(List.of(header)) + Csv.lines(rows);
    }

    String toLatex() {
        String kind = rows.size() > LONGEST_UNBROKEN ? "longtable" : "tabular";
        String alignment = IntStream.range(0, header.size())
                .mapToObj(j -> Page.isNumeric(rows, j) ? "r" : "l")
                .collect(Collectors.joining());
        return "% Needs \\usepackage{booktabs" + (rows.size() > LONGEST_UNBROKEN ? ",longtable" : "") + "}\n"
                + "\\begin{" + kind + "}{" + alignment + "}\n\\toprule\n" + line(header) + "\\midrule\n"
                + rows.stream().map(Table::line).collect(Collectors.joining())
                + "\\bottomrule\n\\end{" + kind + "}\n";
    }

    private static String line(List<String> cells) {
        return cells.stream().map(Table::escape).collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    private static String escape(String text) {
        StringBuilder latex = new StringBuilder();
        text.chars()
                .forEach(character -> latex.append(
                        switch (character) {
                            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) character;
                            case '\\' -> "\\textbackslash{}";
                            case '~' -> "\\textasciitilde{}";
                            case '^' -> "\\textasciicircum{}";
                            case '<' -> "\\textless{}";
                            case '>' -> "\\textgreater{}";
                            case '|' -> "\\textbar{}";
                            // At the start of a row, either would be taken as an argument of the line break before it.
                            case '[', '*' -> "{" + (char) character + "}";
                            default -> character < ' ' ? " " : String.valueOf((char) character);
                        }));
        return latex.toString();
    }
}
