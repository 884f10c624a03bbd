package dev.cpf.solvers.auto;

import dev.cpf.api.factor.FactorSearch;
import dev.cpf.core.descent.Descent;
import dev.cpf.core.internal.direct.DirectFit;
import java.util.Map;
import java.util.Set;

/**
 * What the stages are told. A penalty weight of NaN leaves the choice to them.
 *
 * @param searches the stages that were added, by name and in their order
 */
record Plan(Set<Stage> off, Map<String, FactorSearch> searches, Descent descent, double penaltyWeight, int attempts) {
    Plan withAttempts(int count) {
        return new Plan(off, searches, descent, penaltyWeight, count);
    }

    boolean uses(Stage stage) {
        return !off.contains(stage);
    }

    DirectFit.Settings forDirectFit(double tolerance) {
        return new DirectFit.Settings(
                tolerance,
                uses(Stage.COLUMN_GENERATION),
                uses(Stage.POLISH),
                uses(Stage.HOPPING),
                uses(Stage.NARROWING));
    }
}
