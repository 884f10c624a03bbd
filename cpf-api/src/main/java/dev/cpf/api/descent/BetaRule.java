package dev.cpf.api.descent;

/**
 * A conjugate gradient rule: the next direction is minus the gradient plus beta times the last direction. Fletcher and
 * Reeves's is {@code turn -> turn.gradientSquared() / turn.previousGradientSquared()}.
 */
@FunctionalInterface
public interface BetaRule extends DirectionRule {
    /** The weight of the last direction. One that is not finite gives steepest descent, and counts as a reset. */
    double beta(Turn turn);

    @Override
    @SuppressWarnings("FunctionalInterfaceMethodChanged") // The two lambdas have different shapes.
    default Run newRun(int dimension) {
        return turn -> turn.conjugate(beta(turn));
    }
}
