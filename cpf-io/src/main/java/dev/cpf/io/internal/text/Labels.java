package dev.cpf.io.internal.text;

/** Keeps a label text when a spreadsheet opens the table that holds it. */
final class Labels {
    private static final String FORMULA_STARTS = "=+-@\t\r";
    private static final String NEEDS_QUOTES = ",;\t\r\n\"#%";

    private Labels() {}

    /** The label as a CSV cell. An apostrophe goes before what could be taken for a formula. */
    static String toCell(String label) {
        String cell = couldBeFormula(label) ? "'".concat(label) : label;
        boolean quote = cell.isEmpty() || !cell.strip().equals(cell) || cell.charAt(0) == '\'';
        for (int i = 0; i < cell.length() && !quote; i++) {
            quote = NEEDS_QUOTES.indexOf(cell.charAt(i)) >= 0;
        }
        return quote ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    /** Takes off the apostrophe that {@link #toCell} adds. */
    static String fromCell(String cell) {
        return cell.startsWith("'") && couldBeFormula(cell) ? cell.substring(1) : cell;
    }

    private static boolean couldBeFormula(String label) {
        int at = 0;
        while (at < label.length() && (label.charAt(at) == '\'' || label.charAt(at) == ' ')) {
            at++;
        }
        return at < label.length()
                && FORMULA_STARTS.indexOf(label.charAt(at)) >= 0
                && !isNegativeInteger(label.substring(at));
    }

    private static boolean isNegativeInteger(String text) {
        boolean digits = text.length() > 1 && text.charAt(0) == '-';
        for (int i = 1; i < text.length() && digits; i++) {
            digits = text.charAt(i) >= '0' && text.charAt(i) <= '9';
        }
        return digits;
    }
}
