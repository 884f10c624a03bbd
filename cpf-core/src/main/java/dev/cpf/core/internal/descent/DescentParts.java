package dev.cpf.core.internal.descent;

import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.FirstStep;
import dev.cpf.api.descent.LineSearch;
import dev.cpf.api.descent.Preconditioner;
import java.util.Optional;

/** The parts that the loop runs. */
public interface DescentParts {
    DirectionRule direction();

    LineSearch lineSearch();

    /** The first step that was chosen, or else the line search's own. */
    FirstStep firstStep();

    Optional<Preconditioner> preconditioner();

    /** The largest multiple of a direction that one iteration may add to the point. */
    double maxStep();
}
