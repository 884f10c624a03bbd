package dev.cpf.core.internal.pipeline;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Team;
import dev.cpf.core.internal.root.GivenRoot;
import dev.cpf.core.internal.root.MatrixRoot;
import dev.cpf.core.internal.root.Preparation;
import java.util.ArrayList;
import java.util.List;

/** From a problem to its result, around the search of any solver. */
public final class Pipeline {
    private static final int MAX_ENTRIES = Integer.MAX_VALUE - 8;

    private final FactorMethod method;
    private final FactorProblem problem;
    private final Run run;

    private Pipeline(FactorMethod method, FactorProblem problem, Run run) {
        this.method = method;
        this.problem = problem;
        this.run = run;
    }

    public static Factorization factor(FactorMethod method, FactorProblem problem, RunOptions options) {
        try (Team team = new Team(options.threads())) {
            Run run = new Run(options, team);
            Factorization.Builder result = new Pipeline(method, problem, run).solve();
            return result.kernel(run.kernelInForce()).elapsed(run.elapsed()).build();
        }
    }

    private Factorization.Builder solve() {
        requireStorableFactor();
        double rows = problem.input().rows();
        double columns = problem.input().columns();
        LinearAlgebra algebra = run.algebraFor(rows * columns * Math.min(rows, columns));
        Preparation preparation =
                problem.isRoot() ? GivenRoot.of(problem, algebra) : MatrixRoot.of(problem, algebra, run);
        Factorization.Builder result = Factorization.builder(
                        FactorStatus.NOT_CP, problem.input().rows())
                .tolerance(preparation.tolerance())
                .warnings(preparation.warnings());
        if (preparation instanceof Preparation.Refuted refuted) {
            return result.message(Messages.notCp(refuted.reason()));
        }
        Preparation.Rooted rooted = (Preparation.Rooted) preparation;
        Instance instance = new Instance(rooted, problem);
        if (instance.rank() == 0 || !rooted.isComplete()) {
            return describe(result, instance, Outcome.EMPTY, instance.rank());
        }
        if (instance.width(0) < instance.rank() && !method.allowsFewerColumnsThanRank()) {
            throw new InvalidInputException("the matrix has rank " + instance.rank() + ", so it has no factor with "
                    + instance.width(0) + " columns; ask for at least " + instance.rank()
                    + ", or for an approximation from `cpf approximate`");
        }
        int lowerBound = method.columnsLowerBound(instance, run);
        Outcome outcome = search(instance, lowerBound);
        if (outcome.refutation() != null && instance.matrix() != null) {
            result.warnings(withRoundingDoubt(rooted.warnings(), instance));
        }
        return describe(result, instance, outcome, lowerBound);
    }

    /** Rounding can push a matrix out of the cone and leave it semidefinite. */
    private List<String> withRoundingDoubt(List<String> warnings, Instance instance) {
        double error = MatrixRoot.roundingError(instance.givenMatrix(), problem.rounding());
        List<String> all = new ArrayList<>(warnings);
        if (error > instance.tolerance() && !method.refutesWithin(instance, error, run)) {
            all.add(Messages.roundingDoubt(error));
        }
        return all;
    }

    private void requireStorableFactor() {
        long entries = (long) problem.input().rows() * problem.columns().count().orElse(0);
        if (entries > MAX_ENTRIES) {
            throw new InvalidInputException("a factor of that many columns would have " + entries
                    + " entries, and the limit is " + MAX_ENTRIES + "; ask for fewer columns");
        }
    }

    /** Samples all have one width, so where the columns are open a single factor settles them first. */
    private Outcome search(Instance instance, int lowerBound) {
        if (problem.columns().count().isPresent()) {
            return method.solve(instance, run);
        }
        Outcome one = method.solve(instance.withColumns(Columns.automatic(), null), run);
        if (problem.columns().isFewest()) {
            one = narrowest(instance, one, lowerBound);
        }
        if (instance.samples() == 1 || !one.isFactored(instance.tolerance())) {
            return one;
        }
        Outcome several = method.solve(instance.withSamples(instance.samples(), width(one)), run);
        return several.isFactored(instance.tolerance()) ? several.plusWorkOf(one) : one.plusWorkOf(several);
    }

    /** Asks for one column less until that fails or the bound is met. */
    private Outcome narrowest(Instance instance, Outcome first, int lowerBound) {
        Outcome best = first;
        while (best.isFactored(instance.tolerance()) && width(best) > lowerBound && !run.stopped()) {
            Instance narrower = instance.withColumns(
                    Columns.exactly(width(best) - 1), best.candidates().get(0).factor());
            Outcome next = method.solve(narrower, run.part(width(best)));
            if (!next.isFactored(instance.tolerance())) {
                return best.plusWorkOf(next);
            }
            run.announce(next.candidates().get(0), instance.tolerance());
            best = next.plusWorkOf(best);
        }
        return best;
    }

    private static int width(Outcome outcome) {
        return outcome.candidates().get(0).factor().columns();
    }

    private Factorization.Builder describe(
            Factorization.Builder result, Instance instance, Outcome outcome, int lowerBound) {
        result.rank(instance.rank())
                .columnsLowerBound(lowerBound)
                .iterations(outcome.iterations())
                .restarts(outcome.restarts())
                .attempts(outcome.attempts());
        if (outcome.refutation() != null) {
            return result.message(Messages.notCp(outcome.refutation()));
        }
        List<Candidate> candidates =
                outcome.candidates().isEmpty() ? List.of(withoutSearch(instance)) : outcome.candidates();
        List<DenseMatrix> factors = new ArrayList<>();
        double relative = 0;
        double scaled = 0;
        for (Candidate candidate : candidates) {
            factors.add(instance.withZeroRows(candidate.factor()));
            relative = Math.max(relative, candidate.errors().relative());
            scaled = Math.max(scaled, candidate.errors().scaled());
        }
        boolean isFactored = Math.max(relative, scaled) <= instance.tolerance();
        return result.status(isFactored ? FactorStatus.FACTORED : FactorStatus.NOT_FOUND)
                .samples(factors, relative, scaled)
                .stage(candidates.get(0).stage())
                .message(
                        isFactored
                                ? Messages.factored(problem, run, factors, lowerBound)
                                : Messages.notFound(problem, run, factors.get(0).columns(), lowerBound));
    }

    /** The root's positive part: exact for the zero matrix, and something to write when no search got anywhere. */
    private Candidate withoutSearch(Instance instance) {
        int columns = problem.columns().count().orElse(Math.max(1, instance.rank()));
        return run.measure(instance, Rows.resized(Rows.clip(instance.root().copy()), columns), "root");
    }
}
