package dev.cpf.cli;

import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.run.RunOptions;
import dev.cpf.cli.frame.Exit;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.cli.frame.SolverOptions;
import dev.cpf.cli.frame.Text;
import dev.cpf.core.FactorErrors;
import dev.cpf.io.MatrixFile;
import java.util.HashSet;
import java.util.OptionalDouble;

/** Whether a factor is nonnegative and within the tolerance. */
final class FactorCheck {
    /** 256 MB. */
    private static final long MOST_DENSE_ENTRIES = 1 << 25;

    private FactorCheck() {}

    static Outcome run(Invocation invocation, MatrixFile factorFile) {
        RunOptions options = RunOptions.defaults().withThreads(SolverOptions.threads(invocation));
        MatrixFile file = FactorCommand.readMatrix(invocation);
        FactorProblem problem = FactorCommand.problem(invocation, file);
        OptionalDouble given = invocation.real(VerifyCommand.TOLERANCE);
        if (given.isPresent()) {
            problem = problem.withTolerance(given.getAsDouble());
        }
        Matrix factor = factorFile.matrix();
        // Beside a dense A, dense products are the faster.
        factor = file.matrix() instanceof SparseMatrix || (long) factor.rows() * factor.columns() > MOST_DENSE_ENTRIES
                ? factor
                : factor.toDense();
        if (factor.rows() != file.matrix().rows()) {
            return outcome(
                    "B has " + Text.count(factor.rows(), "row") + ", but A has "
                            + file.matrix().rows(),
                    file,
                    factor);
        }
        if (!file.labels().equals(factorFile.labels())
                && new HashSet<>(file.labels()).equals(new HashSet<>(factorFile.labels()))) {
            invocation.warn("A and B list their labels in different orders; rows are matched by their place");
        }

        FactorErrors errors = FactorErrors.of(problem, factor, options);
        double tolerance = given.orElse(FactorProblem.DEFAULT_TOLERANCE);
        if (!errors.isWithin(tolerance)) {
            double inForce =
                    FactorErrors.toleranceInForce(problem.withColumns(Columns.exactly(factor.columns())), options);
            if (inForce > tolerance) {
                invocation.warn("the entries of A are rounded, so the tolerance is " + Text.scientific(inForce));
                tolerance = inForce;
            }
        }
        String fault = firstNegative(factor);
        boolean isNonnegative = fault.isEmpty();
        if (isNonnegative && !errors.isWithin(tolerance)) {
            fault = "the error is above the tolerance";
        }
        return outcome(fault, file, factor)
                .put("nonnegative", isNonnegative)
                .put("relativeError", errors.relative())
                .put("scaledError", errors.scaled())
                .put("tolerance", tolerance)
                .line("relative error", FactorSummary.errors(errors.relative(), errors.scaled(), tolerance));
    }

    private static Outcome outcome(String fault, MatrixFile file, Matrix factor) {
        String status = fault.isEmpty() ? "valid" : "invalid";
        String message = fault.isEmpty() ? "B >= 0, and B B' is within the tolerance of A" : fault;
        return Outcome.of(status, fault.isEmpty() ? Exit.DONE : Exit.REFUTED)
                .put("message", message)
                .put("order", file.matrix().rows())
                .put("columns", factor.columns())
                .line(status + ": " + message)
                .line("factor", factor.rows() + " x " + factor.columns());
    }

    private static String firstNegative(Matrix factor) {
        SparseMatrix stored = SparseMatrix.of(factor);
        for (int i = 0; i < stored.rows(); i++) {
            for (int at = stored.rowStarts()[i]; at < stored.rowStarts()[i + 1]; at++) {
                if (!(stored.values()[at] >= 0)) {
                    return "B has the entry " + stored.values()[at] + " in row " + (i + 1) + ", column "
                            + (stored.columnIndices()[at] + 1);
                }
            }
        }
        return "";
    }
}
