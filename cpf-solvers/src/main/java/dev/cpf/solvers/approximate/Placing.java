package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.approximate.Approximator;
import dev.cpf.api.approximate.Clusters;
import dev.cpf.api.approximate.Placement;
import dev.cpf.api.approximate.PlacementProblem;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.fit.Mask;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Team;
import dev.cpf.core.internal.pipeline.Clock;
import dev.cpf.solvers.config.Resolved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Places new items against a fitted factor, each by nonnegative least squares on its known similarities. */
public final class Placing {
    private static final int BAND = 64;

    private Placing() {}

    /** The problem with the key {@code absent-unknown} applied. Placing has no solver of its own, and shares the keys of approximating. */
    public static PlacementProblem configure(PlacementProblem problem, Resolved<Approximator> resolved) {
        return problem.withAbsentUnknown(
                problem.isAbsentUnknown() || resolved.arguments().flag(Approximating.ABSENT_UNKNOWN));
    }

    /** Uses the options' threads, kernel, time limit and cancellation. */
    public static Placement place(PlacementProblem problem, RunOptions options) {
        Clock clock = new Clock(options);
        Mask mask = Similarity.mask(problem.rows(), problem.isAbsentUnknown(), false);
        int count = problem.rows().rows();
        long entries = (long) count * problem.rows().columns();
        Survey survey = Survey.of(problem.rows(), mask);
        if (survey.unknown() == entries) {
            throw new InvalidInputException("nothing is known: the new rows hold no similarity");
        }
        // Powers of two bring both sides near 1, and change no digit.
        DenseMatrix factor = GivenStart.checked(problem.factor(), "B");
        int factorExponent = Math.getExponent(Arrays.stream(factor.data()).max().orElseThrow());
        Arrays.setAll(factor.data(), at -> Math.scalb(factor.data()[at], -factorExponent));
        int rowExponent = Math.getExponent(survey.largest());

        LinearAlgebra algebra = LinearAlgebra.serial(options.kernel());
        DenseMatrix gram = algebra.multiplyTransposed(factor, factor);
        int width = factor.columns();
        DenseMatrix placed = DenseMatrix.zeros(count, width);
        double[] errors = new double[count];
        double[] norms = new double[count];
        int[] known = new int[count];
        Arrays.fill(known, -1);
        try (Team team = new Team(options.threads())) {
            team.run((count + BAND - 1) / BAND, band -> {
                RowFit fit = new RowFit(problem.rows(), Math.scalb(1.0, -rowExponent), mask, factor, gram, algebra);
                for (int i = band * BAND; i < Math.min(count, (band + 1) * BAND) && !clock.isPast(1); i++) {
                    double[] x = new double[width];
                    fit.solve(i, x);
                    errors[i] = fit.squaredError(x);
                    norms[i] = fit.squaredNorm();
                    known[i] = fit.known();
                    for (int j = 0; j < width; j++) {
                        placed.set(i, j, Math.scalb(x[j], rowExponent - factorExponent));
                    }
                }
            });
        }
        double norm = Arrays.stream(norms).sum();
        List<Integer> underdetermined = IntStream.range(0, count)
                .filter(i -> known[i] >= 0 && known[i] < Math.min(width, factor.rows()))
                .boxed()
                .toList();
        int unplaced = (int) Arrays.stream(known).filter(some -> some < 0).count();
        List<String> warnings = new ArrayList<>();
        if (unplaced > 0) {
            warnings.add("the time limit or a cancellation left " + unplaced + " of the " + count + " rows at zero");
        }
        if (survey.unknown() > 0) {
            warnings.add(Warnings.unknown(survey.unknown(), entries));
        }
        if (!underdetermined.isEmpty()) {
            warnings.add(Warnings.underdetermined(underdetermined, width));
        }
        int unassigned = Clusters.of(placed).unassigned() - unplaced;
        if (unassigned > 0) {
            warnings.add(Warnings.count(unassigned, "row resembles", "rows resemble")
                    + " no column of B, and got zeros and no cluster");
        }
        return new Placement(
                placed,
                norm == 0 ? 0 : Math.sqrt(Arrays.stream(errors).sum() / norm),
                survey.unknown(),
                underdetermined,
                unplaced,
                clock.elapsed(),
                warnings);
    }
}
