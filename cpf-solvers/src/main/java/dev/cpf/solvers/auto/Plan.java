package dev.cpf.solvers.auto;

import dev.cpf.core.descent.Descent;
import java.util.Set;

/** What the stages are told. A penalty weight of NaN leaves the choice to them. */
record Plan(Set<Stage> off, Descent descent, double penaltyWeight, int attempts) {
    boolean uses(Stage stage) {
        return !off.contains(stage);
    }
}
