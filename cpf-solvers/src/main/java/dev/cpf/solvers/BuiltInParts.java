package dev.cpf.solvers;

import dev.cpf.solvers.approximate.Approximating;
import dev.cpf.solvers.approximate.Nearing;
import dev.cpf.solvers.auto.AutoSolver;
import dev.cpf.solvers.baselines.BaselineParts;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.PartSource;
import dev.cpf.solvers.descent.DescentKeys;
import dev.cpf.solvers.paper.PaperSolvers;
import dev.cpf.solvers.paper.RestartParts;
import java.util.ArrayList;
import java.util.List;

/** Registers the parts that ship with cpf, in the order in which they are listed. */
final class BuiltInParts {
    private BuiltInParts() {}

    @SuppressWarnings("deprecation") // The sources are public only so that this method can reach them.
    static Catalogue catalogue() {
        List<PartSource<?>> sources = new ArrayList<>();
        // Solvers for factoring.
        sources.add(new AutoSolver());
        sources.add(new PaperSolvers());

        sources.add(new BaselineParts());
        // Solvers for approximating.
        sources.add(new Approximating());
        sources.add(new Nearing());

        // Minimizers and the parts of a descent.
        sources.addAll(DescentKeys.sources());

        // Restarts.
        sources.add(new RestartParts());

        return Catalogue.of(sources);
    }
}
