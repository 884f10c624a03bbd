package dev.cpf.io.internal.table;

/** How messages name a place: by line and column in a text, and as a spreadsheet does in a workbook. */
public enum Places {
    TEXT,
    SHEET;

    /** Ends the refusal of a missing entry. */
    public static final String UNKNOWN_ADVICE = ". To fit the known entries alone, use 'cpf approximate'";

    /** Ends the refusal of what a program printed, or of its source. */
    public static final String SAVE_ADVICE = ". Save the matrix itself, as CSV, .npy or .mat";

    private static final int LONGEST_QUOTE = 40;

    public String row(int line) {
        return (this == TEXT ? "line " : "row ") + line;
    }

    /** The line counts from 1 and the column from 0. */
    public String cell(int line, int column) {
        if (this == TEXT) {
            return row(line) + ", column " + (column + 1);
        }
        StringBuilder letters = new StringBuilder();
        for (int rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
            letters.insert(0, (char) ('A' + (rest - 1) % 26));
        }
        return row(line) + ", column " + (column + 1) + " (cell " + letters + line + ")";
    }

    /** A piece of a file, short and free of control characters, for a message. */
    public static String quote(String text) {
        StringBuilder shown = new StringBuilder("'");
        for (int i = 0; i < Math.min(text.length(), LONGEST_QUOTE); i++) {
            shown.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
        }
        return shown.append(text.length() > LONGEST_QUOTE ? "...'" : "'").toString();
    }

    public static String mirrored(boolean lower) {
        return "only the " + (lower ? "lower" : "upper") + " triangle is given, diagonal included, and it was mirrored";
    }

    /** Whether a word takes the place of a number, as NA and Inf do. */
    public static boolean standsForNumber(String word) {
        return Row.meansMissing(word) || word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity");
    }

    /** Why this text is no entry. */
    public static String notANumber(String text) {
        Numeral numeral = new Numeral('.', true);
        if (numeral.parse(text) && numeral.defect(true) != null) {
            return quote(text) + " " + numeral.defect(true);
        }
        if (numeral.parse(text) || new Numeral(',', true).parse(text)) {
            return quote(text)
                    + " does not use the decimal mark of the other numbers; set it with --decimal, or the separator with --separator";
        }
        if (Row.meansMissing(text)) {
            return quote(text) + " stands for a missing value, not a number" + UNKNOWN_ADVICE;
        }
        if (text.matches(".*(\\.\\.\\.|[\u2026\u22ee\u22ef]|\\\\[cvdl]?dots).*")) {
            return quote(text) + " stands for entries that were left out" + SAVE_ADVICE;
        }
        if (text.matches(".*([\\[\\](){}<>\\\\^]|\\d\\*).*")) {
            return quote(text) + " is not a number, and expressions are not evaluated" + SAVE_ADVICE;
        }
        return quote(text)
                + (standsForNumber(text.replaceFirst("^[-+]", "")) ? " is not a finite number" : " is not a number");
    }
}
