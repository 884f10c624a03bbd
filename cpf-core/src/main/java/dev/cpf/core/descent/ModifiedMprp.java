package dev.cpf.core.descent;

import dev.cpf.api.descent.BetaRule;
import dev.cpf.api.descent.Turn;
import dev.cpf.core.internal.descent.Require;

/**
 * Zhang and Li's rule: Yuan's modified Polak-Ribiere-Polyak beta, capped so that the new direction is at most 1 + kappa
 * times as long as the gradient. Whatever the line search, the cosine between the direction and steepest descent is then
 * at least (4 nu - 1) / (4 nu (1 + kappa)).
 */
public final class ModifiedMprp implements BetaRule {
    private final double descentWeight;
    private final double lengthCap;

    /** The paper's values: nu = 1 and kappa = 1000. */
    public ModifiedMprp() {
        this(1, 1000);
    }

    /**
     * A rule with other constants.
     *
     * @param descentWeight nu, above 1/4
     * @param lengthCap kappa, positive
     */
    public ModifiedMprp(double descentWeight, double lengthCap) {
        this.descentWeight = Require.above("the descent weight (nu)", descentWeight, 0.25);
        this.lengthCap = Require.above("the length cap (kappa)", lengthCap, 0);
    }

    @Override
    public double beta(Turn turn) {
        double previous = turn.previousGradientSquared();
        double correction = descentWeight * (turn.changeSquared() / previous) * turn.slope();
        double beta = Math.max(turn.gradientDotChange() - correction, 0) / previous;
        return Math.min(beta, lengthCap * Math.sqrt(turn.gradientSquared() / turn.directionSquared()));
    }
}
