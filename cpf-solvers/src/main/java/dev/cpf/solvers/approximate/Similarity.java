package dev.cpf.solvers.approximate;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.core.internal.fit.FitTarget;
import dev.cpf.core.internal.fit.Mask;
import dev.cpf.core.internal.fit.PartialMatrix;
import dev.cpf.core.internal.fit.SymmetricOperator;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.measure.EntryScan;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A checked symmetric matrix, ready for the descents.
 *
 * @param matrix what is to be approximated
 * @param working that matrix over the square of {@code unit}
 * @param target the known entries of the working matrix
 * @param unit a power of two, which is 1 unless fourth powers of the factor's entries would leave the range of doubles
 * @param survey of the working matrix
 */
record Similarity(Matrix matrix, Matrix working, Mask mask, FitTarget target, double unit, Survey survey) {
    static Similarity of(ApproximationProblem problem, Kernels kernels, List<String> warnings) {
        Matrix input = problem.input();
        EntryScan.requireSquare(input);
        Mask mask = mask(input, problem.isAbsentUnknown(), problem.ignoresDiagonal());
        Survey survey = Survey.of(input, mask);
        Matrix matrix = Symmetry.of(input, mask.isAbsentUnknown(), problem.rounding(), survey.largest(), warnings);
        Matrix working = matrix;
        double unit = survey.unit();
        if (unit != 1) {
            double[] scales = new double[input.rows()];
            Arrays.fill(scales, 1 / unit);
            working = Scaling.of(matrix, scales);
        }
        if (problem.normalizes()) {
            working = Scaling.byDegrees(working, mask);
            matrix = working;
            unit = 1;
        }
        if (working != input) {
            survey = Survey.of(working, mask);
        }
        if (survey.unknown() == 0 && !mask.ignoresDiagonal()) {
            return new Similarity(matrix, working, mask, SymmetricOperator.of(working, kernels), unit, survey);
        }
        PartialMatrix target = PartialMatrix.of(working, mask);
        if (IntStream.range(0, target.order()).allMatch(i -> target.known(i) == 0)) {
            throw new InvalidInputException(
                    "nothing is known: every entry of A" + (mask.ignoresDiagonal() ? " off the ignored diagonal" : "")
                            + " is unknown, so there is nothing to fit");
        }
        return new Similarity(matrix, working, mask, target, unit, survey);
    }

    static Mask mask(Matrix input, boolean isAbsentUnknown, boolean ignoresDiagonal) {
        if (isAbsentUnknown && !(input instanceof SparseMatrix)) {
            throw new InvalidInputException(
                    "absent-unknown needs an edge list or a sparse matrix; in a dense one, write NA for an unknown entry");
        }
        return new Mask(isAbsentUnknown, ignoresDiagonal);
    }

    int order() {
        return matrix.rows();
    }

    /** How many entries of a row count in the fit. */
    int known(int row) {
        return target instanceof PartialMatrix partial ? partial.known(row) : order();
    }

    /** Whether something is known of the row, and all of it is zero. */
    boolean isIsolated(int row) {
        return survey.blank().get(row) && known(row) > 0;
    }

    /** For each node, the number of its component, from 0, in the graph of the known entries that are not zero. */
    int[] components() {
        int[] components = new int[order()];
        Arrays.fill(components, -1);
        Frontier frontier = new Frontier(working);
        for (int first = 0, count = 0; first < components.length; first++) {
            if (components[first] < 0) {
                int from = frontier.size();
                frontier.visit(first);
                frontier.spread();
                for (int at = from; at < frontier.size(); at++) {
                    components[frontier.node(at)] = count;
                }
                count++;
            }
        }
        return components;
    }
}
