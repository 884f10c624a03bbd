package dev.cpf.solvers.approximate;

import dev.cpf.api.approximate.Approximation;
import java.util.ArrayList;
import java.util.List;

/** What a user should know about a result. */
final class Warnings {
    private Warnings() {}

    static List<String> about(Approximation result, boolean wasCut) {
        List<String> warnings = new ArrayList<>();
        if (wasCut) {
            warnings.add(
                    "the run was cut short by its time limit or a cancellation, so a longer one may find a lower error");
        }
        int isolated = result.isolatedNodes();
        if (isolated > 0) {
            warnings.add(count(isolated, "node is", "nodes are") + " isolated (a zero row of A), and in no cluster");
        }
        int unserved = result.clusters().unassigned() - isolated;
        if (unserved > 0) {
            warnings.add(count(unserved, "node has", "nodes have")
                    + " a zero row in B though not in A, and no cluster; more columns may reach them");
        }
        int empty = result.clusters().empty();
        if (empty > 0) {
            warnings.add(count(empty, "cluster", "clusters") + " of " + result.columns() + (empty == 1 ? " is" : " are")
                    + " empty: no node has its largest entry there");
        }
        return warnings;
    }

    private static String count(int count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
