package dev.cpf.solvers.directions;

import dev.cpf.api.descent.BetaRule;
import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.Turn;
import dev.cpf.core.internal.descent.Require;

/**
 * Conjugate gradient rules. In the formulas g is the new gradient, h the previous one, y = g - h, and d the direction
 * just searched. No rule truncates unless its formula says so. {@link dev.cpf.core.descent.ModifiedMprp} and {@link
 * dev.cpf.core.descent.Lbfgs} are in the core.
 */
public final class Directions {
    private Directions() {}

    /** Beta is 0. */
    public static BetaRule steepestDescent() {
        return turn -> 0;
    }

    /** FR: g'g / h'h. */
    public static BetaRule fletcherReeves() {
        return turn -> turn.gradientSquared() / turn.previousGradientSquared();
    }

    /** PRP: g'y / h'h, which may be negative. */
    public static BetaRule polakRibiere() {
        return Directions::polakRibiereBeta;
    }

    /** PRP+: the larger of PRP and 0. */
    public static BetaRule polakRibierePlus() {
        return turn -> Math.max(polakRibiereBeta(turn), 0);
    }

    /** HS: g'y / d'y. */
    public static BetaRule hestenesStiefel() {
        return turn -> turn.gradientDotChange() / turn.changeDotDirection();
    }

    /** DY: g'g / d'y. */
    public static BetaRule daiYuan() {
        return turn -> turn.gradientSquared() / turn.changeDotDirection();
    }

    /** Fletcher's conjugate descent: -g'g / d'h. */
    public static BetaRule conjugateDescent() {
        return turn -> -turn.gradientSquared() / turn.previousSlope();
    }

    /** LS: -g'y / d'h. */
    public static BetaRule liuStorey() {
        return turn -> -turn.gradientDotChange() / turn.previousSlope();
    }

    /** Dai and Yuan's hybrid: the smaller of HS and DY, but at least 0. */
    public static BetaRule hybridHestenesDaiYuan() {
        return turn ->
                Math.max(0, Math.min(turn.gradientDotChange(), turn.gradientSquared()) / turn.changeDotDirection());
    }

    /** {@link #hagerZhang(double, double)} with theta = 2 and eta = 0.4. */
    public static BetaRule hagerZhang() {
        return hagerZhang(2, 0.4);
    }

    /**
     * HS - theta (y'y)(g'd) / (d'y)^2, but at least eta d'h / d'd. This bound is the later of Hager and Zhang's two;
     * unlike their first, it does not depend on the scale of the function.
     *
     * @param descentWeight theta, above 1/4
     * @param truncation eta, positive
     */
    public static BetaRule hagerZhang(double descentWeight, double truncation) {
        Require.above("the descent weight (theta)", descentWeight, 0.25);
        Require.above("the truncation (eta)", truncation, 0);
        return turn -> Math.max(
                correctedHestenesStiefel(turn, descentWeight),
                truncation * turn.previousSlope() / turn.directionSquared());
    }

    /** {@link #daiKou(double)} with eta = 0.5. */
    public static BetaRule daiKou() {
        return daiKou(0.5);
    }

    /**
     * HS - (y'y)(g'd) / (d'y)^2, but at least eta g'd / d'd.
     *
     * @param truncation eta, between 0 and 1
     */
    public static BetaRule daiKou(double truncation) {
        Require.between("the truncation (eta)", truncation, 0, 1);
        return turn -> Math.max(correctedHestenesStiefel(turn, 1), truncation * turn.slope() / turn.directionSquared());
    }

    /** {@link #yuanMprp(double)} with nu = 1. */
    public static BetaRule yuanMprp() {
        return yuanMprp(1);
    }

    /**
     * Yuan's MPRP: PRP - nu (y'y)(g'd) / (h'h)^2, but at least 0.
     *
     * @param descentWeight nu, above 1/4
     */
    public static BetaRule yuanMprp(double descentWeight) {
        Require.above("the descent weight (nu)", descentWeight, 0.25);
        return turn -> {
            double previous = turn.previousGradientSquared();
            double correction = descentWeight * (turn.changeSquared() / previous) * (turn.slope() / previous);
            return Math.max(polakRibiereBeta(turn) - correction, 0);
        };
    }

    /** Zhang, Zhou and Li's direction -g + PRP d - (g'd / h'h) y, whose slope is -g'g after any search. */
    public static DirectionRule threeTermPolakRibiere() {
        return dimension ->
                turn -> turn.conjugate(polakRibiereBeta(turn), -turn.slope() / turn.previousGradientSquared());
    }

    /**
     * Shanno's memoryless BFGS direction, corrected to stay conjugate after an inexact search. On a quadratic it needs one
     * evaluation for each step of linear conjugate gradients. It keeps five vectors.
     *
     * @param overlap the threshold of Powell's test, as in {@link Resets#powell}
     * @param rescales whether a run of more than 3 n steps with no preconditioner learns a diagonal one
     */
    public static DirectionRule memorylessBfgs(double overlap, boolean rescales) {
        return new ConjugateBfgs(1, Require.above("the overlap of Powell's test", overlap, 0), rescales);
    }

    /** Limited-memory BFGS with the correction and the rescaling of {@link #memorylessBfgs}. */
    public static DirectionRule conjugateLbfgs(int memory, boolean rescales) {
        Require.atLeast("the memory", memory, 1);
        return new ConjugateBfgs(memory, Double.POSITIVE_INFINITY, rescales);
    }

    /** The same with 30 steps up to 1,000 variables, and fewer above that, down to 8 from 3,334 on. */
    public static DirectionRule conjugateLbfgs(boolean rescales) {
        return new ConjugateBfgs(0, Double.POSITIVE_INFINITY, rescales);
    }

    private static double polakRibiereBeta(Turn turn) {
        return turn.gradientDotChange() / turn.previousGradientSquared();
    }

    private static double correctedHestenesStiefel(Turn turn, double weight) {
        double curvature = turn.changeDotDirection();
        return (turn.gradientDotChange() - weight * turn.changeSquared() * (turn.slope() / curvature)) / curvature;
    }
}
