package dev.cpf.solvers.config;

/** The numbers that a parameter accepts. An infinite end is no bound. */
record Interval(double low, boolean includesLow, double high, boolean includesHigh) {
    static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, false);

    boolean contains(double value) {
        return (includesLow ? value >= low : value > low) && (includesHigh ? value <= high : value < high);
    }

    /** The bounds in words, after a space, or nothing. */
    String words() {
        String from = Double.isInfinite(low) ? "" : (includesLow ? " at least " : " above ") + number(low);
        String to = Double.isInfinite(high) ? "" : (includesHigh ? " at most " : " below ") + number(high);
        return from.isEmpty() || to.isEmpty() ? from + to : from + " and" + to;
    }

    private static String number(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }
}
