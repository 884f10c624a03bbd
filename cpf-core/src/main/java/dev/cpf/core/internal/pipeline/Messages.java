package dev.cpf.core.internal.pipeline;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.core.internal.measure.Figures;
import java.util.List;
import java.util.OptionalInt;

/** The sentence that tells a user how a run ended. */
final class Messages {
    private Messages() {}

    static String notCp(String reason) {
        return "A is not completely positive: " + reason + ". `cpf approximate` finds a nearby B B'.";
    }

    static String factored(FactorProblem problem, Run run, List<DenseMatrix> factors, int lowerBound) {
        if (factors.size() < problem.samples()) {
            String why = run.stopped()
                    ? ending(run)
                    : factors.size() == 1
                            ? "further starts found no other, so the factor seems unique"
                            : "further starts found no other";
            return "Found " + factors.size() + " of the " + problem.samples() + " different factors asked for: " + why
                    + ".";
        }
        if (lowerBound == 0) {
            return "A is the zero matrix.";
        }
        if (factors.get(0).columns() < lowerBound) {
            return "This factor meets the tolerance, though an exact one needs at least " + lowerBound + " columns.";
        }
        if (factors.get(0).columns() == lowerBound) {
            return "No factor has fewer columns.";
        }
        String bound = "No factor has fewer than " + lowerBound + (lowerBound == 1 ? " column" : " columns");
        return problem.columns().isFewest() ? bound + "; whether one is narrower than this is not known." : bound + ".";
    }

    static String roundingDoubt(double error) {
        return "the verdict is about the entries as written. If they were rounded, that allows an error of "
                + Figures.brief(error) + " and may be the cause; save more digits, or set a looser tolerance";
    }

    static String notFound(FactorProblem problem, Run run, int width, int lowerBound) {
        OptionalInt columns = problem.columns().count();
        if (columns.isPresent() ? width < lowerBound : width < lowerBound && !run.stopped()) {
            return "An exact factor needs at least " + lowerBound + " columns, so this one with " + width
                    + " is an approximation.";
        }
        return "No factor within the tolerance was found: " + ending(run) + ". A may still be completely positive. Try "
                + (columns.isPresent() ? "more columns, " : "")
                + "a longer time limit, another seed or a looser tolerance; `cpf certify` looks for a proof either way, and `cpf approximate` for a nearby B B'.";
    }

    private static String ending(Run run) {
        if (run.isOutOfTime()) {
            return "the time limit was reached";
        }
        return run.stopped()
                ? "the run was cancelled"
                : "the solver used up its iterations or stopped at a stationary point";
    }
}
