package dev.cpf.cli;

import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.cli.frame.Exit;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.cli.frame.Text;
import java.util.Optional;

/** A factorization in words and in JSON fields. */
final class FactorSummary {
    private FactorSummary() {}

    static Outcome of(Factorization result, String solver, int samplesWanted) {
        Outcome outcome = Outcome.of(result.status().label(), exit(result.status()))
                .put("order", result.order())
                .put("rank", result.knownRank().isPresent() ? result.rank() : Optional.empty())
                .put("columns", result.columns())
                .put("columnsLowerBound", result.columnsLowerBound())
                .put("minimal", result.isMinimal())
                .put("relativeError", result.relativeError())
                .put("scaledError", result.scaledError())
                .put("tolerance", result.tolerance())
                .put("samples", result.factors().size())
                .put("iterations", result.iterations())
                .put("restarts", result.restarts())
                .put("attempts", result.attempts())
                .put("seconds", result.elapsed().toNanos() / 1e9)
                .put("stage", result.stage())
                .put("kernel", result.kernel().label())
                .put("message", result.message());
        if (result.status() == FactorStatus.NOT_CP) {
            return outcome.line("not-cp: the matrix is not completely positive").line(result.message());
        }
        outcome.line(
                result.status() == FactorStatus.FACTORED
                        ? "factored: A = B B' with B >= 0"
                        : "not-found: no factor met the tolerance; the best one follows");
        describe(result, solver, outcome);
        if (samplesWanted > 1) {
            outcome.line("samples", result.factors().size() + " of " + samplesWanted);
        }
        return result.message().isEmpty() ? outcome : outcome.line(result.message());
    }

    private static Exit exit(FactorStatus status) {
        if (status == FactorStatus.FACTORED) {
            return Exit.DONE;
        }
        return status == FactorStatus.NOT_CP ? Exit.REFUTED : Exit.NO_ANSWER;
    }

    private static void describe(Factorization result, String solver, Outcome outcome) {
        String needed = result.columns() < result.columnsLowerBound() ? " needed for an exact factor" : " needed";
        String bound = result.isMinimal()
                ? "the fewest possible for an exact factor"
                : "at least " + result.columnsLowerBound() + needed;
        String stage = result.stage().isEmpty() || result.stage().equals(solver) ? "" : " (" + result.stage() + ")";
        outcome.line(
                        "matrix",
                        "order " + result.order() + (result.knownRank().isPresent() ? ", rank " + result.rank() : ""))
                .line("columns", result.columns() + " (" + bound + ")")
                .line("relative error", errors(result.relativeError(), result.scaledError(), result.tolerance()))
                .line("solver", solver + stage + ", " + result.kernel().label() + " kernel")
                .line(
                        "work",
                        Text.count(result.iterations(), "iteration") + ", " + Text.count(result.restarts(), "restart")
                                + ", " + Text.seconds(result.elapsed()));
    }

    static String errors(double relative, double scaled, double tolerance) {
        return Text.scientific(relative) + " (scaled " + Text.scientific(scaled) + ", tolerance "
                + Text.scientific(tolerance) + ")";
    }
}
