package dev.cpf.solvers.config;

import java.util.Collection;
import java.util.Locale;

/** Advice for a mistyped name. */
public final class Spelling {
    private Spelling() {}

    /** Sentences that offer the nearest of the choices, if one is near, and then list them all. */
    public static String advice(String typed, Collection<String> choices) {
        String nearest = "";
        int best = Math.max(2, typed.length() / 2) + 1;
        String lower = typed.toLowerCase(Locale.ROOT);
        for (String choice : choices) {
            int distance = choice.endsWith("." + lower) ? 1 : distance(lower, choice);
            if (distance < best) {
                best = distance;
                nearest = choice;
            }
        }
        return (nearest.isEmpty() ? "" : "Did you mean '" + nearest + "'? ") + "Valid choices: "
                + String.join(", ", choices);
    }

    /** Insertions, deletions, substitutions and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int substitute = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(substitute, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
