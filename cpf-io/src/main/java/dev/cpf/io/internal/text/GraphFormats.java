package dev.cpf.io.internal.text;

import dev.cpf.api.InvalidInputException;
import java.util.regex.Pattern;

/** Formats of graphs whose lines could pass for edges, each with a line that gives it away. */
enum GraphFormats {
    PAJEK("Pajek", "(?i)\\*(vertices|network|edges|arcs)\\b"),
    GML("GML", "graph\\s*\\[|node\\s*\\[\\s*id "),
    XML("GraphML, GEXF or other XML", "<(\\?xml|graphml|gexf)\\b"),
    DOT("Graphviz DOT", "(?i)(strict )?(di)?graph\\b[^{\n]*\\s*\\{\\s*($|[^'}])"),
    DIMACS("DIMACS", "p [a-z]+ +\\d+ +\\d+ *$|(([ea]) \\d+ \\d+.*\n)\\2 \\d+ \\d+.*\n\\2 \\d+ \\d+"),
    JSON("JSON or a list in brackets", "\\A\\s*(\\{\\s*\"|\\[\\s*[\\[({])"),
    DL("UCINET DL", "(?i)\\Adl\\s+n\\w* *="),
    GDF("GDF", "(node|edge)def>"),
    TGF("TGF", "\\A\\d+ [^\\d\\s](?s:.*)^#\n\\d+ \\d+"),
    LEDA("LEDA", "LEDA\\.GRAPH"),
    TLP("Tulip", "\\(tlp "),
    LGL("LGL", "\\A# \\S+\n[^#\\s]+( [\\d.]+)?\n(?s:.*)^# \\S+\n[^#\\s]+( [\\d.]+)?\n(?s:.*)^# \\S+$"),
    ADJACENCY("NetworkX adjacency list", "\\A#.*\n# GMT ");

    /** Such a line comes early, and a pattern is cheap on this much. */
    private static final int SEARCHED = 4096;

    private final String title;
    private final String line;

    GraphFormats(String title, String line) {
        this.title = title;
        this.line = line;
    }

    static void refuse(String sample) {
        String head = sample.substring(0, Math.min(sample.length(), SEARCHED));
        for (GraphFormats format : values()) {
            if (Pattern.compile("(?m)^ *(?:" + format.line + ")").matcher(head).find()) {
                throw new InvalidInputException(
                        "it is in the format " + format.title + ", which is not read. Save two"
                                + " nodes and a weight a line, as with NetworkX's write_weighted_edgelist or igraph's format ncol");
            }
        }
    }
}
