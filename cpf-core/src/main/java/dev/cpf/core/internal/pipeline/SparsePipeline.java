package dev.cpf.core.internal.pipeline;

import dev.cpf.api.SparseMatrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.measure.EntryScan;
import dev.cpf.core.internal.measure.Errors;
import dev.cpf.core.internal.measure.Figures;
import dev.cpf.core.internal.measure.MatrixTarget;
import dev.cpf.core.internal.root.SparseChecks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** From a large sparse problem to its result, without a root and without anything dense of its order. */
final class SparsePipeline {
    private SparsePipeline() {}

    /** Null if the method leaves the problem to the dense pipeline. */
    static @Nullable Factorization factor(FactorMethod method, FactorProblem problem, Run run) {
        EntryScan scan = EntryScan.of(problem.input(), problem.rounding());
        double strict = problem.tolerance().orElse(FactorProblem.DEFAULT_TOLERANCE);
        List<String> warnings = new ArrayList<>(scan.warnings());
        Optional<String> negative = scan.negativeBeyond(strict);
        if (negative.isPresent()) {
            return notCp(problem, negative.get())
                    .tolerance(strict)
                    .warnings(warnings)
                    .build();
        }
        SparseMatrix a = SparseMatrix.of(scan.symmetric());
        LinearAlgebra algebra = run.algebraFor(0);
        double tolerance = SparseChecks.tolerance(problem, a, algebra, run);
        Factorization found =
                method.solveSparse(new SparseInstance(problem, a, tolerance, tolerance * scan.scaledNorm()), run);
        if (found == null) {
            return null;
        }
        warnings.addAll(found.warnings());
        if (found.status() == FactorStatus.NOT_CP) {
            return found.toBuilder().tolerance(tolerance).warnings(warnings).build();
        }
        SparseMatrix factor = SparseMatrix.of(found.factors().get(0));
        if (!Arrays.stream(factor.values()).allMatch(entry -> entry >= 0)) {
            throw new IllegalStateException(found.stage() + " gave a factor with a negative entry");
        }
        Errors errors = new MatrixTarget(a).measure(factor, algebra);
        run.options().listener().improved(errors.relative(), factor.columns());
        boolean isFactored = errors.worst() <= tolerance;
        if (errors.worst() > strict && tolerance > strict) {
            warnings.add("the entries are rounded, so the tolerance is " + Figures.brief(tolerance) + " in place of "
                    + Figures.brief(strict));
        }
        if (isFactored && problem.samples() > 1) {
            warnings.add("only 1 of the " + problem.samples()
                    + " different factors asked for was sought, since the matrix is large and sparse");
        }
        int bound = found.columnsLowerBound();
        return found.toBuilder()
                .status(isFactored ? FactorStatus.FACTORED : FactorStatus.NOT_FOUND)
                .factors(List.of(factor), errors.relative(), errors.scaled())
                .tolerance(errors.worst() <= strict ? strict : tolerance)
                .warnings(warnings)
                .message(
                        isFactored
                                ? Messages.factored(problem.withSamples(1), run, List.of(factor), bound)
                                : Messages.notFound(problem, run, factor.columns(), bound, errors.worst()))
                .build();
    }

    static Factorization.Builder notCp(FactorProblem problem, String reason) {
        return Factorization.builder(FactorStatus.NOT_CP, problem.input().rows())
                .message(Messages.notCp(reason));
    }
}
