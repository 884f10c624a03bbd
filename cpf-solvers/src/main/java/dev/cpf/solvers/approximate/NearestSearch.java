package dev.cpf.solvers.approximate;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.approximate.Nearest;
import dev.cpf.api.approximate.NearestProblem;
import dev.cpf.api.approximate.NearestSolver;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Team;
import dev.cpf.core.internal.pipeline.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Finds the completely positive matrix nearest to A, as a factor whose width it chooses, and bounds the distance from below.
 * Immutable.
 */
public final class NearestSearch implements NearestSolver {
    private final OptionalDouble gap;

    private NearestSearch(OptionalDouble gap) {
        this.gap = gap;
    }

    /** Aims at a gap of 0.2%, or less for a small matrix, and counts 1% as within the tolerance. */
    public static NearestSearch defaults() {
        return new NearestSearch(OptionalDouble.empty());
    }

    /** The search ends once the error exceeds the lower bound by at most this share. A wider gap gives fewer columns. */
    public NearestSearch withGap(double gap) {
        if (!(gap > 0 && Double.isFinite(gap))) {
            throw new InvalidInputException("gap must be above 0, not " + gap);
        }
        return new NearestSearch(OptionalDouble.of(gap));
    }

    @Override
    public Nearest nearest(NearestProblem problem, RunOptions options) {
        Clock clock = new Clock(options);
        try (Team team = new Team(options.threads())) {
            LinearAlgebra algebra = new LinearAlgebra(Kernels.of(options.kernel()), team);
            algebra.kernels().expect(1e4 * Math.pow(problem.input().rows(), 3));
            List<String> warnings = new ArrayList<>();
            Similarity a = Similarity.of(
                    ApproximationProblem.of(problem.input()).withRounding(problem.rounding()),
                    algebra.kernels(),
                    warnings);
            if (a.survey().unknown() > 0) {
                throw new InvalidInputException(
                        "A has unknown entries, and so no distance. To fit the known entries alone, use 'cpf approximate'");
            }
            return new NearestRun(a, gap, options, algebra, clock).run(warnings);
        }
    }
}
