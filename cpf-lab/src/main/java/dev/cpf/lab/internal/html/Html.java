package dev.cpf.lab.internal.html;

/** Keeps text as text in HTML and SVG. */
public final class Html {
    private Html() {}

    /** Safe between tags and inside a quoted attribute. */
    public static String escape(String text) {
        return printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** Replaces the characters that XML forbids. */
    public static String printable(String text) {
        StringBuilder kept = new StringBuilder(text.length());
        text.codePoints().forEach(point -> {
            boolean forbidden = (point < ' ' && point != '\n' && point != '\t' && point != '\r')
                    || (point >= 0xD800 && point <= 0xDFFF)
                    || point == 0xFFFE
                    || point == 0xFFFF;
            kept.appendCodePoint(forbidden ? 0xFFFD : point);
        });
        return kept.toString();
    }
}
