package dev.cpf.solvers.descent;

import dev.cpf.api.descent.Preconditioner;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.config.PartSource;
import dev.cpf.solvers.directions.Preconditioners;

/** The preconditioners. */
final class PreconditionerParts extends PartSource<Preconditioner> {
    static final String NONE = "none";

    PreconditionerParts() {
        super("preconditioner", Preconditioner.class, NONE, "magnitude");
    }

    @Override
    protected Part<Preconditioner> describe(String name) {
        if (name.equals(NONE)) {
            return Part.of(Preconditioner.class, name, "the plain gradient", Unset.PART);
        }
        return Part.builder(Preconditioner.class, name, "measures each variable against its own size")
                .add(Parameter.real("floor", 1e-3, "size assumed of a smaller variable")
                        .above(0))
                .build(given -> Preconditioners.magnitude(given.real("floor")));
    }
}
