package dev.cpf.core.exterior;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.core.internal.exterior.UnitRows;
import dev.cpf.core.internal.linear.Decompositions;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.TallQr;
import dev.cpf.core.internal.pipeline.FactorMethod;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.core.internal.pipeline.Outcome;
import dev.cpf.core.internal.pipeline.Run;
import java.util.List;

/** Lays out the attempts: a short chain for each width while the columns widen, then whole chains. */
final class ExteriorPointMethod implements FactorMethod {
    private final ExteriorPointFactorizer.Settings settings;

    ExteriorPointMethod(ExteriorPointFactorizer.Settings settings) {
        this.settings = settings;
    }

    @Override
    public boolean allowsFewerColumnsThanRank() {
        return settings.truncatedRank() != 0;
    }

    @Override
    public Outcome solve(Instance instance, Run run) {
        if (settings.columnsPerRank().isPresent() && instance.columns().count().isEmpty()) {
            int columns = (int) Math.ceil(settings.columnsPerRank().getAsDouble() * instance.rank());
            return solve(instance.withSamples(instance.samples(), columns), run);
        }
        DenseMatrix root = root(instance, run);
        boolean isTruncated = root.columns() < instance.rank();
        UnitRows rows = new UnitRows(root, run.algebra().kernels());
        int widenings = isTruncated ? 0 : instance.widenings();
        long chains = (long) settings.attempts().orElse(isTruncated ? 1 : Integer.MAX_VALUE) * instance.samples();
        return run.race(instance, (int) Math.min(Integer.MAX_VALUE, widenings + chains), attempt -> {
            int columns =
                    isTruncated ? instance.columns().count().orElse(root.columns()) : instance.width(attempt.number());
            boolean isWidening = attempt.number() < widenings;
            new Chain(settings, instance, root, rows, columns, attempt)
                    .run(
                            isWidening
                                    ? Math.min(settings.descentIterations(), settings.totalIterations())
                                    : settings.totalIterations());
        });
    }

    /** The whole root, or its projection on the leading singular vectors. */
    private DenseMatrix root(Instance instance, Run run) {
        int kept = settings.truncatedRank() < 0 ? instance.width(0) : settings.truncatedRank();
        if (Math.min(kept, instance.rank()) > instance.width(0)) {
            throw new InvalidInputException("the rank is truncated to " + kept + ", which is more than the "
                    + instance.width(0) + " columns asked for");
        }
        if (kept == 0 || kept >= instance.rank()) {
            return instance.root();
        }
        LinearAlgebra algebra = run.algebra();
        DenseMatrix triangle =
                TallQr.triangle(List.of(instance.root()), row -> 1, algebra).transpose();
        return algebra.multiplyByTranspose(
                instance.root(),
                Rows.range(Decompositions.singular(triangle, algebra).vectors(), 0, kept));
    }
}
