package dev.cpf.api.descent;

import java.util.Optional;

/** The parts that decide the steps of a descent. When to stop is left to whoever runs it. */
public interface DescentParts {
    DirectionRule direction();

    LineSearch lineSearch();

    /** The first step that was chosen, or else the line search's own. */
    FirstStep firstStep();

    Optional<Preconditioner> preconditioner();

    /** The largest multiple of a direction that one iteration may add to the point. */
    double maxStep();
}
