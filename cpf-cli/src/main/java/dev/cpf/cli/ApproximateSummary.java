package dev.cpf.cli;

import dev.cpf.api.approximate.Approximation;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.approximate.CandidateWidth;
import dev.cpf.api.approximate.Clusters;
import dev.cpf.cli.frame.Exit;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.cli.frame.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An approximation in words and in JSON fields. */
final class ApproximateSummary {
    private static final int SHOWN_CLUSTERS = 12;

    private ApproximateSummary() {}

    static Outcome of(ApproximationProblem problem, Approximation result, String solver) {
        boolean isMissed = result.relativeError() > problem.tolerance().orElse(Double.POSITIVE_INFINITY);
        Outcome outcome = isMissed
                ? Outcome.of("not-found", Exit.NO_ANSWER)
                        .line("not-found: no factor met the tolerance; the best one follows")
                : Outcome.of("approximated", Exit.DONE).line("approximated: A ~ B B' with B >= 0");
        Clusters clusters = result.clusters();

        outcome.put("order", result.order())
                .put("columns", result.columns())
                .put("relativeError", result.relativeError())
                .put("normalized", problem.normalizes())
                .put("outcome", result.outcome().label())
                .put("unknownEntries", result.unknownEntries())
                .put("underdeterminedRows", result.underdeterminedRows())
                .put("clusterSizes", sizes(clusters))
                .put("emptyClusters", clusters.empty())
                .put("isolatedNodes", result.isolatedNodes())
                .put("unassignedNodes", clusters.unassigned())
                .put("iterations", result.iterations())
                .put("restarts", result.starts() - 1)
                .put("seconds", result.elapsed().toNanos() / 1e9)
                .put("kernel", result.kernel().label());
        outcome.line("matrix", "order " + result.order() + (problem.normalizes() ? ", scaled by its degrees" : ""))
                .line("columns", result.columns() + (result.candidates().isEmpty() ? "" : ", chosen by held-out pairs"))
                .line(
                        "relative error",
                        error(result.relativeError()) + " (" + result.outcome().label() + ")")
                .line("cluster sizes", describe(clusters))
                .line("solver", solver + ", " + result.kernel().label() + " kernel")
                .line(
                        "work",
                        Text.count(result.iterations(), "iteration") + ", " + Text.count(result.starts(), "start")
                                + ", " + Text.seconds(result.elapsed()));
        return problem.choosesColumns() ? withCandidates(outcome, result) : outcome;
    }

    private static Outcome withCandidates(Outcome outcome, Approximation result) {
        List<Map<String, Object>> candidates = new ArrayList<>();
        outcome.line(tableRow("columns", "relative error", "held-out error", "stability"));
        for (CandidateWidth candidate : result.candidates()) {
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("columns", candidate.columns());
            fields.put("relativeError", candidate.relativeError());
            fields.put("heldOutError", candidate.heldOutError());
            fields.put("stability", candidate.stability());
            candidates.add(fields);
            outcome.line(tableRow(
                    candidate.columns() + (candidate.columns() == result.columns() ? " (chosen)" : ""),
                    error(candidate.relativeError()),
                    Double.isNaN(candidate.heldOutError()) ? "none" : error(candidate.heldOutError()),
                    Double.toString(Math.round(100 * candidate.stability()) / 100.0)));
        }
        return outcome.put("candidates", candidates);
    }

    private static String tableRow(String columns, String error, String heldOut, String stability) {
        return "    " + Text.padded(columns, 14) + Text.padded(error, 16) + Text.padded(heldOut, 16) + stability;
    }

    static String error(double error) {
        return error >= 1e-3 ? new BigDecimal(error).round(new MathContext(6)).toPlainString() : Text.scientific(error);
    }

    static List<Integer> sizes(Clusters clusters) {
        List<Integer> sizes = new ArrayList<>();
        for (int size : clusters.sizes()) {
            sizes.add(size);
        }
        return sizes;
    }

    static String describe(Clusters clusters) {
        List<Integer> sizes = sizes(clusters);
        int unassigned = clusters.unassigned();
        StringBuilder text = new StringBuilder();
        for (int size : sizes.subList(0, Math.min(SHOWN_CLUSTERS, sizes.size()))) {
            text.append(text.isEmpty() ? "" : ", ").append(size);
        }
        if (sizes.size() > SHOWN_CLUSTERS) {
            text.append(" and ").append(sizes.size() - SHOWN_CLUSTERS).append(" more");
        }
        return text + (unassigned == 0 ? "" : "; " + Text.count(unassigned, "node") + " in none");
    }
}
