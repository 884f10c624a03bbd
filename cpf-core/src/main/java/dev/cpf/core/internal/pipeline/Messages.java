package dev.cpf.core.internal.pipeline;

import dev.cpf.api.Matrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.core.internal.measure.Figures;
import dev.cpf.core.internal.root.LowerRank;
import java.util.List;
import java.util.OptionalInt;

/** The sentence that tells a user how a run ended. */
final class Messages {
    private Messages() {}

    static String notCp(String reason) {
        return "A is not completely positive: " + reason + ". `cpf nearest` finds the nearest matrix that is.";
    }

    static String shortfall(FactorProblem problem, Run run, int found) {
        String why = run.stopped()
                ? ending(run)
                : found == 1
                        ? "further starts found no other, so the factor seems unique"
                        : "further starts found no other";
        return "Found " + found + " of the " + problem.samples() + " different factors asked for: " + why + ".";
    }

    static String splitting(int found, int different) {
        return different == 1
                ? "the " + found
                        + " factors differ only by splitting: they are one factor with columns split into parallel ones"
                : "some of the " + found + " factors differ only by splitting: with parallel columns merged, "
                        + different + " are different";
    }

    static String narrowerFit(LowerRank lower, boolean wasSought) {
        return " A fit may be narrower: to an error of " + Figures.brief(lower.tolerance()) + " A has rank "
                + lower.rank()
                + (wasSought
                        ? ". The search for one failed."
                        : ". Try --columns " + lower.rank() + ", or --columns min.");
    }

    static String factored(FactorProblem problem, Run run, List<? extends Matrix> factors, int lowerBound) {
        if (factors.size() < problem.samples()) {
            return shortfall(problem, run, factors.size());
        }
        if (lowerBound == 0) {
            return "A is the zero matrix.";
        }
        if (factors.get(0).columns() < lowerBound) {
            return "This factor meets the tolerance, though an exact one needs at least " + lowerBound + " columns.";
        }
        if (factors.get(0).columns() == lowerBound) {
            return "No exact factor has fewer columns.";
        }
        String bound = "No exact factor has fewer than " + lowerBound + (lowerBound == 1 ? " column" : " columns");
        return problem.columns().isFewest() ? bound + "; whether one is narrower than this is not known." : bound + ".";
    }

    static String notFound(FactorProblem problem, Run run, int width, int lowerBound, double error) {
        OptionalInt columns = problem.columns().count();
        String reached = " Its error is " + Figures.brief(error)
                + (error < 1 ? ", which --tolerance " + Figures.atLeast(error) + " would accept." : ".");
        if (width < lowerBound && (columns.isPresent() || !(run.stopped() || run.isOutOfTime()))) {
            return "An exact factor needs at least " + lowerBound + " columns, so this one with " + width
                    + " is an approximation." + reached;
        }
        return "No factor within the tolerance was found: " + ending(run) + ". The best one is returned." + reached
                + " A may still be completely positive. Try " + (columns.isPresent() ? "more columns, " : "")
                + "a longer time limit or another seed; `cpf certify` looks for a proof either way, and `cpf nearest` for the nearest B B'.";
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
