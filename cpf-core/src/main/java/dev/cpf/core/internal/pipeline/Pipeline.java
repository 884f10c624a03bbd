package dev.cpf.core.internal.pipeline;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Team;
import dev.cpf.core.internal.measure.Errors;
import dev.cpf.core.internal.root.GivenRoot;
import dev.cpf.core.internal.root.LowerRank;
import dev.cpf.core.internal.root.MatrixRoot;
import dev.cpf.core.internal.root.Preparation;
import dev.cpf.core.internal.root.PresumedRoot;
import dev.cpf.core.internal.root.RoundingDoubt;
import dev.cpf.core.internal.root.SparseChecks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
        return factor(method, problem, options, SparseChecks.suit(problem));
    }

    /** The same, but a sparse matrix gets a dense root like any other. */
    public static Factorization factorWithRoot(FactorMethod method, FactorProblem problem, RunOptions options) {
        return factor(method, problem, options, false);
    }

    private static Factorization factor(
            FactorMethod method, FactorProblem problem, RunOptions options, boolean isSparse) {
        try (Team team = new Team(options.threads())) {
            Run run = new Run(options, team);
            Factorization sparse = isSparse ? SparsePipeline.factor(method, problem, run) : null;
            Factorization.Builder result =
                    (sparse != null ? sparse : new Pipeline(method, problem, run).solve()).toBuilder();
            return result.kernel(run.kernelInForce()).elapsed(run.elapsed()).build();
        }
    }

    private Factorization solve() {
        if (SparseChecks.suit(problem)) {

            SparseChecks.requireRoomForRoot(SparseMatrix.of(problem.input()));
        }
        requireStorableFactor();
        PresumedRoot presumed = PresumedRoot.of(problem, algebra(), run);
        Factorization result = presumed == null ? null : solve(presumed);
        return result != null ? result : solve(prepare(problem));
    }

    public static InvalidInputException tooFewColumns(int rank, int columns) {
        return new InvalidInputException("the matrix has rank " + rank + ", so it has no factor with " + columns
                + " columns; ask for at least " + rank + ", or for an approximation from `cpf approximate`");
    }

    /** Null if the root proves wrong. */
    private @Nullable Factorization solve(PresumedRoot presumed) {
        run.presume(presumed);
        Factorization result = solve(presumed.rooted());
        if (result.status() != FactorStatus.FACTORED) {
            presumed.check(algebra(), run);
        }
        run.presume(null);
        if (presumed.isWrong()) {
            return null;
        }
        if (result.status() != FactorStatus.NOT_FOUND) {
            return result;
        }
        Errors errors = presumed.rooted().target().measure(result.factor(), algebra());
        return result.toBuilder()
                .factors(result.factors(), errors.relative(), errors.scaled())
                .build();
    }

    private LinearAlgebra algebra() {
        double rows = problem.input().rows();
        double columns = problem.input().columns();
        return run.algebraFor(rows * columns * Math.min(rows, columns));
    }

    private Preparation prepare(FactorProblem asked) {
        return asked.isRoot() ? GivenRoot.of(asked, algebra(), run) : MatrixRoot.of(asked, algebra(), run);
    }

    private Factorization solve(Preparation preparation) {
        Factorization.Builder result = Factorization.builder(
                        FactorStatus.NOT_CP, problem.input().rows())
                .tolerance(preparation.tolerance())
                .warnings(preparation.warnings());
        if (preparation instanceof Preparation.Refuted refuted) {
            return result.message(Messages.notCp(refuted.reason())).build();
        }
        Preparation.Rooted rooted = (Preparation.Rooted) preparation;
        Instance instance = new Instance(rooted, problem);
        if (!rooted.isComplete()) {
            return describe(result, instance, Outcome.EMPTY, 1).build();
        }
        result.rank(instance.rank());
        if (instance.rank() == 0) {
            return describe(result, instance, Outcome.EMPTY, 0).build();
        }
        if (instance.width(0) < instance.rank() && !method.allowsFewerColumnsThanRank()) {
            throw tooFewColumns(instance.rank(), instance.width(0));
        }
        int lowerBound = method.columnsLowerBound(instance, run);
        Outcome outcome = search(instance, lowerBound);
        List<String> warnings = new ArrayList<>(rooted.warnings());
        if (instance.samples() > 1 && outcome.isFactored(instance.tolerance())) {
            outcome = withAllSamples(instance, outcome, warnings);
        }
        Factorization found = describe(result.warnings(warnings), instance, outcome, lowerBound)
                .build();
        if (outcome.refutation() != null) {
            return instance.matrix() == null ? found : allowingForRounding(found, rooted, instance);
        }
        return found.isMinimal() ? allowingForLowerRank(found, rooted) : found;
    }

    private Outcome withAllSamples(Instance instance, Outcome outcome, List<String> warnings) {
        List<Candidate> all = outcome.candidates().size() < instance.samples()
                ? Samples.toppedUp(instance, outcome.candidates(), run)
                : outcome.candidates();
        if (all.size() < instance.samples()) {
            warnings.add(
                    "only " + all.size() + " of the " + instance.samples() + " different factors asked for were found");
        }
        int different = width(outcome) > instance.rank() ? Samples.countUnsplit(all) : all.size();
        if (different < all.size()) {
            warnings.add(Messages.splitting(all.size(), different));
        }
        return new Outcome(all, null, 0, 0, 0).plusWorkOf(outcome);
    }

    /**
     * Rounding can push a matrix out of the cone and leave it definite. Where it is singular to its precision, a factor
     * within that precision would pass a check, so the refutation has to hold at that tolerance too.
     */
    private Factorization allowingForRounding(Factorization refuted, Preparation.Rooted rooted, Instance instance) {
        LowerRank lower = problem.rounding().isNone() ? null : LowerRank.of(problem, rooted, algebra());
        if (lower != null && lower.tolerance() > rooted.tolerance()) {
            FactorProblem loose = problem.withTolerance(lower.tolerance());
            return warned(new Pipeline(method, loose, run).solve(prepare(loose)), lower.loosening());
        }
        double error = RoundingDoubt.error(instance.givenMatrix(), problem.rounding(), algebra());
        boolean isSturdy = error <= instance.tolerance() || method.refutesWithin(instance, error, run);
        return isSturdy ? refuted : warned(refuted, RoundingDoubt.warning(error));
    }

    private static Factorization warned(Factorization result, String warning) {
        List<String> warnings = new ArrayList<>(result.warnings());
        warnings.add(warning);
        return result.toBuilder().warnings(warnings).build();
    }

    /** The bound is on exact factors. A narrower one that may meet the tolerance is named, or sought if the fewest is asked for. */
    private Factorization allowingForLowerRank(Factorization minimal, Preparation.Rooted rooted) {
        LowerRank lower = LowerRank.of(problem, rooted, algebra().until(run));
        if (lower == null) {
            return minimal;
        }
        if (problem.columns().isFewest()) {
            // Halfway, because the lowest rank leaves the search the least of the tolerance.
            int columns = (lower.rank() + minimal.rank() - 1) / 2;
            if (prepare(problem.withColumns(Columns.exactly(columns))) instanceof Preparation.Rooted narrow
                    && narrow.isComplete()
                    && narrow.root().columns() <= columns) {
                Factorization fit = solve(narrow);
                if (fit.status() == FactorStatus.FACTORED && fit.columns() < minimal.columns()) {
                    return fit;
                }
            }
        }
        return minimal.toBuilder()
                .message(minimal.message()
                        + Messages.narrowerFit(lower, problem.columns().isFewest()))
                .build();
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
        result.columnsLowerBound(lowerBound)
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
                                : Messages.notFound(
                                        problem,
                                        run,
                                        factors.get(0).columns(),
                                        lowerBound,
                                        Math.max(relative, scaled)));
    }

    /** The root's positive part: exact for the zero matrix, and something to write when no search got anywhere. */
    private Candidate withoutSearch(Instance instance) {
        int columns = problem.columns().count().orElse(Math.max(1, instance.rank()));
        return run.measure(instance, Rows.resized(Rows.clip(instance.root().copy()), columns), "root");
    }
}
