package dev.cpf.io.internal.text;

import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Triplets;
import dev.cpf.io.internal.table.Labels;
import dev.cpf.io.internal.table.Numeral;
import dev.cpf.io.internal.table.Places;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Numbers the nodes of an edge list as they are mentioned. */
final class Nodes {
    private static final int NODE_BYTES = 128;
    private static final int LONG_DIGITS = 18;

    /** Nodes named by a number below this are found in an array, with no string made. */
    private static final int DIRECT = 1 << 22;

    private final Numeral numeral = new Numeral('.', false);
    private final Map<String, Integer> indices = new HashMap<>();
    private final List<String> names = new ArrayList<>();

    /** The index plus 1, or 0 if the node is not yet known here. */
    private int[] direct = new int[64];

    private long bytes;

    int index(Token token, boolean quoted) {
        int number = smallNumber(token);
        if (number < 0) {
            return index(name(token, quoted));
        }
        if (number >= direct.length) {
            direct = Arrays.copyOf(direct, Math.min(DIRECT, 2 * number));
        }
        if (direct[number] == 0) {
            direct[number] = 1 + index(token.toString());
        }
        return direct[number] - 1;
    }

    private static int smallNumber(Token token) {
        int number = 0;
        for (int i = 0; i < token.length; i++) {
            int digit = token.chars[i] - '0';
            number = 10 * number + digit;
            if (digit < 0 || digit > 9 || number >= DIRECT || (number == 0 && token.length > 1)) {
                return -1;
            }
        }
        return number;
    }

    private String name(Token token, boolean quoted) {
        // NumPy and pandas write node 7 as 7.0 or 7.000e+00 when the weights beside it are real, and R writes 1e+05.
        if (!quoted
                && (token.contains('.') || (token.contains('+') && token.chars[0] != '+'))
                && numeral.parse(token.chars, token.length)
                && numeral.value() == Math.rint(numeral.value())
                && Math.abs(numeral.value()) < 1e15) {
            return Long.toString((long) numeral.value());
        }
        String name = Labels.fromCell(token.toString());
        return isAscii(name) ? name : Normalizer.normalize(name.replace('\u00a0', ' '), Normalizer.Form.NFC);
    }

    private static boolean isAscii(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }

    int index(String name) {
        Integer known = indices.get(name);
        if (known != null) {
            return known;
        }
        bytes += NODE_BYTES + name.length();
        Limits.requireMemory(bytes);
        indices.put(name, names.size());
        names.add(name);
        return names.size() - 1;
    }

    int count() {
        return names.size();
    }

    boolean isFirstNumbered() {
        return numeral.parse(names.get(0));
    }

    /** The names in their final order. If all are integers, that order is rising, and the edges are renumbered. */
    List<String> finish(Triplets edges, List<String> warnings) {
        indices.clear();
        long[] numbers = new long[names.size()];
        for (int i = 0; i < numbers.length; i++) {
            if (!numeral.parse(names.get(i))
                    || !numeral.isBareInteger()
                    || names.get(i).length() > LONG_DIGITS) {
                if (!warnOfNumbers(warnings) && !warnOfLookAlikes(warnings)) {
                    warnOfStrayName(warnings);
                }
                return names;
            }
            numbers[i] = Math.abs(numeral.value()) < 1e15
                    ? (long) numeral.value()
                    : numeral.exact().numerator().longValue();
        }
        long[] sorted = numbers.clone();
        Arrays.sort(sorted);
        int[] place = new int[numbers.length];
        String[] labels = new String[numbers.length];
        for (int i = 0; i < numbers.length; i++) {
            place[i] = Arrays.binarySearch(sorted, numbers[i]);
            if (labels[place[i]] != null) {
                warnings.add(differentNodes(labels[place[i]], names.get(i)));
                return names;
            }
            labels[place[i]] = names.get(i);
        }
        edges.renumber(place);
        return Arrays.asList(labels);
    }

    /** A fraction, a run of numbers or an open bracket among the nodes means that the columns were not told apart as meant. */
    private boolean warnOfNumbers(List<String> warnings) {
        Pattern numbers =
                Pattern.compile("-?\\d+\\.\\d{3,}|-?0\\.\\d+|[\\d.]+[\\s,;|]+[\\d.][\\d.\\s,;|]*|[\\[({][^\\])}]*");
        for (String name : names) {
            if (numbers.matcher(name).matches()) {
                warnings.add(Places.quote(name) + " was read as one node. If it is not, name the columns in a header"
                        + " (source, target, weight), or use --separator");
                return true;
            }
        }
        return false;
    }

    /** One name among numbers is likely a missing value such as NA. */
    private void warnOfStrayName(List<String> warnings) {
        List<String> strays = names.stream()
                .filter(name -> !numeral.parse(name) || numeral.defect(false) != null)
                .limit(2)
                .toList();
        if (strays.size() == 1 && names.size() > 3) {
            warnings.add(Places.quote(strays.get(0)) + " was read as a node, though all the others are numbers");
        }
    }

    private boolean warnOfLookAlikes(List<String> warnings) {
        Map<String, String> seen = new HashMap<>();
        for (String name : names) {
            String key = (isAscii(name) ? name : Normalizer.normalize(name, Normalizer.Form.NFKC))
                    .strip()
                    .toLowerCase(Locale.ROOT);
            String other = seen.put(key.endsWith(".") ? key.substring(0, key.length() - 1) : key, name);
            if (other != null) {
                warnings.add(differentNodes(other, name));
                return true;
            }
        }
        return false;
    }

    private static String differentNodes(String one, String other) {
        return Places.quote(one) + " and " + Places.quote(other) + " look alike, and were read as two nodes";
    }
}
