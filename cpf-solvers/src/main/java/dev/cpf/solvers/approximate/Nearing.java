package dev.cpf.solvers.approximate;

import dev.cpf.api.approximate.NearestSolver;
import dev.cpf.solvers.config.Job;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.config.PartSource;

/** The job of finding the nearest completely positive matrix, and its solver as a part. */
public final class Nearing extends PartSource<NearestSolver> {
    private static final String PURSUIT = "pursuit";
    private static final String GAP = "gap";

    public Nearing() {
        super("nearest solver", NearestSolver.class, PURSUIT);
    }

    public static Job<NearestSolver> job() {
        return Job.of(NearestSolver.class, PURSUIT).withKernel();
    }

    @Override
    protected Part<NearestSolver> describe(String name) {
        return Part.builder(NearestSolver.class, PURSUIT, "adds columns until the error meets its lower bound")
                .add(Parameter.optionalReal(
                                GAP,
                                "auto",
                                "share by which the error may exceed the bound; auto aims at 0.002 or less")
                        .above(0))
                .build(arguments -> arguments.optionalReal(GAP).isPresent()
                        ? NearestSearch.defaults().withGap(arguments.real(GAP))
                        : NearestSearch.defaults());
    }
}
