package dev.cpf.cli;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.run.RunOptions;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.Option;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.cli.frame.Text;
import dev.cpf.solvers.config.Resolved;
import dev.cpf.solvers.diagnostics.SecondOrderCheck;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** {@code cpf factor --second-order}. */
final class SecondOrderOption {
    static final Option FLAG = Option.flag(
            "--second-order", "On a small problem, say whether B lies at a factor, a local minimum or a saddle.");

    private SecondOrderOption() {}

    /** Adds the verdict, or warns that there can be none. The factor is never lost to its diagnosis. */
    static void report(
            Invocation invocation, FactorProblem problem, Factorization result, Resolved<?> resolved, Outcome outcome) {
        if (!invocation.has(FLAG) || result.status() == FactorStatus.NOT_CP) {
            return;
        }
        if (!result.factors().isEmpty() && result.factors().get(0) instanceof SparseMatrix) {
            invocation.warn("the second-order test is for small problems, and this factor is large and sparse");
            return;
        }
        OptionalDouble weight = resolved.values().get("penalty-weight") instanceof Double given
                ? OptionalDouble.of(given)
                : OptionalDouble.empty();
        RunOptions options = resolved.runOptions().withCancellation(invocation.cancellation());
        SecondOrderCheck check;
        try {
            check = SecondOrderCheck.near(problem, result.factor(), weight, options);
        } catch (InvalidInputException unsuitable) {
            invocation.warn(String.valueOf(unsuitable.getMessage()));
            return;
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("verdict", check.verdict().label());
        fields.put("value", check.value());
        fields.put("gradientNorm", check.gradientNorm());
        fields.put("smallestEigenvalue", check.smallestEigenvalue());
        fields.put("nullity", check.nullity());
        outcome.put("secondOrder", fields)
                .line("Second-order test, where a descent from B ends: "
                        + check.verdict().label() + " (value " + Text.scientific(check.value())
                        + ", smallest eigenvalue " + Text.scientific(check.smallestEigenvalue()) + ").");
    }
}
