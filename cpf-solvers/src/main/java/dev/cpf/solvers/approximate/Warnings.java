package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.approximate.Clusters;
import dev.cpf.core.internal.fit.PartialMatrix;
import dev.cpf.core.internal.linear.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/** What a user should know about the input of an approximation, and about its factor. */
final class Warnings {
    static final String CUT_SHORT =
            "the run was cut short by its time limit or a cancellation, so a longer one may find a lower error";

    /** A row below this share of the largest entries in B's columns hardly counts in the error. */
    private static final double WEAK = 1e-6;

    /** A row's own similarity is out of all proportion at this many times the largest entry of A. */
    private static final double RUNAWAY = 100;

    private static final int ROWS_NAMED = 5;

    private final Similarity a;
    private final ApproximationProblem problem;
    private final DenseMatrix factor;
    private final int[] components;
    private final Clusters clusters;
    private final List<String> warnings = new ArrayList<>();

    /** The factor is that of the working matrix. */
    Warnings(Similarity a, ApproximationProblem problem, DenseMatrix factor, int[] components) {
        this.a = a;
        this.problem = problem;
        this.factor = factor;
        this.components = components;
        clusters = Clusters.of(factor);
    }

    int isolatedNodes() {
        return rows(a::isIsolated).size();
    }

    List<Integer> underdeterminedRows() {
        return rows(i -> a.known(i) < Math.min(factor.columns(), a.order()));
    }

    private List<Integer> rows(IntPredicate test) {
        List<Integer> rows = new ArrayList<>();
        for (int i = 0; i < a.order(); i++) {
            if (test.test(i)) {
                rows.add(i);
            }
        }
        return rows;
    }

    List<String> all(boolean wasCut) {
        if (wasCut) {
            warnings.add(CUT_SHORT);
        }
        if (Distances.looksLike(problem.input(), a.mask())) {
            warnings.add(
                    "A looks like distances, but it must hold similarities, which are large for items that are alike. Turn each distance d into exp(-d^2 / (2 s^2)), with s a typical distance between neighbours, or into max(d) - d");
        }
        if (a.target() instanceof PartialMatrix) {
            aboutUnknownEntries();
        }
        aboutNodes();
        int empty = clusters.empty();
        if (empty > 0) {
            warnings.add(count(empty, "cluster", "clusters") + " of " + factor.columns() + (empty == 1 ? " is" : " are")
                    + " empty: no node has its largest entry there");
        }
        if (factor.columns() > a.order()) {
            warnings.add("B has more columns than rows, which can lower the error but gives no meaningful clusters");
        }
        return warnings;
    }

    private void aboutUnknownEntries() {
        if (a.survey().unknown() > 0) {
            warnings.add(unknown(a.survey().unknown(), (long) a.order() * a.order()));
        }
        if (!underdeterminedRows().isEmpty()) {
            warnings.add(underdetermined(underdeterminedRows(), factor.columns()));
        }
        double longest = Math.sqrt(RUNAWAY * a.survey().largest());
        List<Integer> runaway = rows(i -> Rows.length(factor, i) > longest);
        if (!runaway.isEmpty()) {
            warnings.add(
                    "B is far larger than A suggests in " + named(runaway)
                            + ": a column has grown where nothing known holds it back. Use fewer columns, or give the diagonal");
        }
        int[] assignments = clusters.assignments();
        int[] homes = new int[factor.columns()];
        Arrays.fill(homes, -1);
        for (int i = 0; i < assignments.length; i++) {
            if (assignments[i] != Clusters.NONE) {
                if (homes[assignments[i]] >= 0 && homes[assignments[i]] != components[i]) {
                    warnings.add("cluster " + assignments[i]
                            + " holds nodes that no chain of known similarities joins, so they need not be alike");
                    return;
                }
                homes[assignments[i]] = components[i];
            }
        }
    }

    private void aboutNodes() {
        int isolated = isolatedNodes();
        if (isolated > 0) {
            warnings.add(count(isolated, "node is", "nodes are") + " isolated (a zero row of A), and in no cluster");
        }
        int[] assignments = clusters.assignments();
        BitSet blank = a.survey().blank();
        int unserved =
                rows(i -> assignments[i] == Clusters.NONE && !blank.get(i)).size();
        if (unserved > 0) {
            // Normalized, every component has the same leading eigenvalue, so each can earn a column.
            int parts = Arrays.stream(components).max().orElseThrow() + 1 - blank.cardinality();
            boolean helps = !problem.normalizes() && parts <= factor.columns() && clusters.unassigned() < a.order();
            warnings.add(count(unserved, "node has", "nodes have")
                    + " a zero row in B though not in A, and no cluster; more columns"
                    + (helps ? " or --normalize" : "") + " may reach them");
        }
        BitSet faint = Tidying.faintRows(factor, WEAK);
        int weak = rows(i -> faint.get(i) && assignments[i] != Clusters.NONE).size();
        if (weak > 0) {
            warnings.add(count(weak, "node follows its", "nodes follow their")
                    + " neighbours into a cluster, by entries under a millionth of its largest"
                    + (problem.normalizes() ? "" : "; --normalize gives such outlying nodes more weight"));
        }
    }

    static String unknown(long unknown, long entries) {
        return unknown + " of the " + entries + " entries " + (unknown == 1 ? "is" : "are")
                + " unknown, and left out of the fit and its error";
    }

    static String underdetermined(List<Integer> rows, int columns) {
        return "too little is known about " + named(rows) + ": with fewer than "
                + count(columns, "known entry", "known entries") + ", a row's fit and cluster are not determined";
    }

    private static String named(List<Integer> rows) {
        StringBuilder text = new StringBuilder(rows.size() == 1 ? "row " : "rows ");
        for (int at = 0; at < Math.min(ROWS_NAMED, rows.size()); at++) {
            text.append(at == 0 ? "" : ", ").append(rows.get(at) + 1);
        }
        return text + (rows.size() > ROWS_NAMED ? " and " + (rows.size() - ROWS_NAMED) + " more" : "");
    }

    static String count(int count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
