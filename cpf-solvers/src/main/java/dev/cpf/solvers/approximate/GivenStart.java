package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.core.internal.fit.Factors;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Checks a factor that the user gives, and readies it as the start of a descent. */
final class GivenStart {
    private GivenStart() {}

    /** A copy, scaled to fit A best. Columns of zeros, which a descent could never move, are grown from the residual. */
    static DenseMatrix of(ApproximationProblem problem, Similarity a, RandomGenerator random, LinearAlgebra algebra) {
        Matrix given = problem.start().orElseThrow();
        if (problem.choosesColumns()) {
            throw new InvalidInputException("a start fixes the columns, so they cannot be chosen as well");
        }
        if (given.columns() != problem.columns()) {
            throw new InvalidInputException("the start is " + given.rows() + " x " + given.columns() + ", but "
                    + problem.columns() + " columns were asked for");
        }
        DenseMatrix start = checked(given, "the start");
        int width = start.columns();
        if (a.target().squaredNorm() == 0) {
            return DenseMatrix.zeros(start.rows(), width);
        }
        // This puts B B' in the range of doubles, however far from A's scale it was.
        double largest = Arrays.stream(start.data()).max().orElseThrow();
        if (largest > 0) {
            double wanted = Math.sqrt(a.survey().largest());
            Arrays.setAll(start.data(), at -> start.data()[at] / largest * wanted);
            Factors.rescale(a.target(), start, algebra);
        }
        int[] blank = IntStream.range(0, width)
                .filter(j -> IntStream.range(0, start.rows()).allMatch(i -> start.get(i, j) == 0))
                .toArray();
        DenseMatrix wide = ColumnExchange.widen(a.target(), start, blank.length, random, algebra);
        int[] columns = IntStream.range(0, width).toArray();
        for (int j = 0; j < blank.length; j++) {
            columns[blank[j]] = width + j;
        }
        return Factors.select(wide, columns);
    }

    /** A dense copy of a factor whose entries are all finite and nonnegative. */
    static DenseMatrix checked(Matrix factor, String name) {
        DenseMatrix copy = factor.toDense().copy();
        for (int at = 0; at < copy.data().length; at++) {
            double entry = copy.data()[at];
            if (!(entry >= 0 && Double.isFinite(entry))) {
                throw new InvalidInputException(name + " must be finite and nonnegative, but its entry at row "
                        + (at / copy.columns() + 1) + ", column " + (at % copy.columns() + 1) + " is " + entry);
            }
        }
        return copy;
    }
}
