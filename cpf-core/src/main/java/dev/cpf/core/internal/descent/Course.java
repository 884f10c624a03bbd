package dev.cpf.core.internal.descent;

import dev.cpf.api.descent.DescentParts;
import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.FirstStep;
import dev.cpf.api.descent.Preconditioner;
import dev.cpf.api.descent.Turn;
import dev.cpf.api.descent.Walk;
import dev.cpf.core.internal.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/** The vectors of a descent and their inner products: what direction rules and first steps see. */
final class Course implements Turn, FirstStep.Start {
    private final Kernels kernels;
    private final DirectionRule.Run rule;
    private final boolean ruleIsScaled;
    private final @Nullable Preconditioner preconditioner;
    private final double[] products = new double[6];
    private final double[] direction;
    private final double[] preconditioned;
    private final double[] scratch;
    private double[] point = {};
    private double[] gradient;
    private double[] change;
    private double step;
    private double value;
    private double previousValue;
    private double previousSlope;
    private double gradientSquared;
    private double previousGradientSquared;
    private double gradientDotChange;
    private double preconditionedDirectionSquared;
    private double nextDirectionSquared;
    private boolean hasPrevious;
    private boolean isSteepest;

    /** The slope along the direction that is to be searched next. */
    double nextSlope;

    double beta;
    boolean wasReset;
    double gradientNorm;

    Course(DescentParts parts, int dimension, Kernels kernels) {
        this.kernels = kernels;
        rule = parts.direction().newRun(dimension);
        ruleIsScaled = parts.direction().isScaled();
        preconditioner =
                parts.preconditioner().map(given -> given.newRun(dimension)).orElse(null);
        direction = new double[dimension];
        gradient = new double[dimension];
        change = new double[dimension];
        preconditioned = new double[preconditioner == null ? 0 : dimension];
        scratch = new double[preconditioned.length];
    }

    /** Evaluates at a point that the course keeps and moves in place. */
    void start(Walk walk, double[] start) {
        point = start;
        // These stand if the objective is found at fault.
        value = Double.NaN;
        gradientNorm = Double.NaN;
        value = walk.start(point, gradient);
        previousValue = Double.POSITIVE_INFINITY;
        gradientSquared = kernels.dot(gradient, gradient);
        gradientNorm = Math.sqrt(gradientSquared);
        step = Double.NaN;
        beta = Double.NaN;
        wasReset = false;
        hasPrevious = false;
    }

    /** Takes a step. The two gradient buffers change roles, and the old gradient becomes the change. */
    void advance(Walk walk, double taken) {
        double[] fresh = change;
        previousValue = value;
        value = walk.advance(taken, point, fresh);
        kernels.combine(1, fresh, -1, gradient, gradient);
        change = gradient;
        gradient = fresh;
        kernels.innerProducts(gradient, change, direction, products);
        step = taken;
        previousSlope = nextSlope;
        previousGradientSquared = gradientSquared;
        gradientSquared = products[0];
        gradientDotChange = products[1];
        gradientNorm = Math.sqrt(gradientSquared);
        hasPrevious = true;
    }

    /** Lets the rule choose the next direction, and resets one that is not downhill. */
    void turn() {
        if (preconditioner != null) {
            preconditionGradient(preconditioner);
            gradientDotChange = kernels.dot(preconditioned, change);
            preconditionedDirectionSquared = nextDirectionSquared;
        }
        beta = Double.NaN;
        wasReset = false;
        isSteepest = false;
        rule.next(this);
        if (!isSteepest) {
            nextSlope = kernels.dot(gradient, direction);
            isSteepest = !(nextSlope < 0 && Double.isFinite(nextSlope));
        }
        if (isSteepest) {
            wasReset = true;
            pointDownhill();
        }
    }

    /** Starts over along steepest descent. Without {@code keepPrevious}, the first step forgets the past too. */
    void restart(boolean keepPrevious) {
        hasPrevious &= keepPrevious;
        if (preconditioner != null) {
            preconditionGradient(preconditioner);
        }
        pointDownhill();
    }

    private void preconditionGradient(Preconditioner by) {
        by.apply(point, gradient, preconditioned);
        gradientSquared = kernels.dot(gradient, preconditioned);
        if (!(gradientSquared > 0 && Double.isFinite(gradientSquared))) {
            // The preconditioner is not positive definite here, so this iteration does without it.
            System.arraycopy(gradient, 0, preconditioned, 0, gradient.length);
            gradientSquared = gradientNorm * gradientNorm;
        }
    }

    private void pointDownhill() {
        double[] uphill = preconditioner == null ? gradient : preconditioned;
        kernels.combine(-1, uphill, 0, uphill, direction);
        nextSlope = -gradientSquared;
        nextDirectionSquared = gradientSquared;
        beta = 0;
        isSteepest = true;
        rule.reset();
    }

    @Override
    public void conjugate(double weight, double changeWeight) {
        beta = weight;
        kernels.combine(-1, preconditioner == null ? gradient : preconditioned, weight, direction, direction);
        if (preconditioner == null) {
            if (changeWeight != 0) {
                kernels.addScaled(changeWeight, change, direction);
            }
            return;
        }
        // The inverse of the preconditioner is not at hand, so the direction's length in its metric is carried along.
        double squared = gradientSquared + weight * (weight * preconditionedDirectionSquared - 2 * slope());
        if (changeWeight != 0) {
            preconditioner.apply(point, change, scratch);
            kernels.addScaled(changeWeight, scratch, direction);
            double cross = weight * changeDotDirection() - gradientDotChange;
            squared += changeWeight * (changeWeight * kernels.dot(change, scratch) + 2 * cross);
        }
        nextDirectionSquared = squared;
    }

    @Override
    public void reset() {
        isSteepest = true;
    }

    @Override
    public void recordReset() {
        wasReset = true;
    }

    @Override
    public boolean isPreconditioned() {
        return preconditioner != null;
    }

    @Override
    public void precondition(double[] vector) {
        if (preconditioner != null) {
            preconditioner.apply(point, vector, scratch);
            System.arraycopy(scratch, 0, vector, 0, vector.length);
        }
    }

    @Override
    public double changeSquared() {
        if (preconditioner == null) {
            return products[3];
        }
        preconditioner.apply(point, change, scratch);
        return kernels.dot(change, scratch);
    }

    @Override
    public double directionSquared() {
        return preconditioner == null ? products[5] : preconditionedDirectionSquared;
    }

    @Override
    public double step() {
        return step;
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public double previousValue() {
        return previousValue;
    }

    @Override
    public double gradientSquared() {
        return gradientSquared;
    }

    @Override
    public double previousGradientSquared() {
        return previousGradientSquared;
    }

    @Override
    public double gradientDotChange() {
        return gradientDotChange;
    }

    @Override
    public double slope() {
        return products[2];
    }

    @Override
    public double previousSlope() {
        return previousSlope;
    }

    @Override
    public double changeDotDirection() {
        return products[4];
    }

    double[] point() {
        return point;
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    @Override
    public double[] gradientChange() {
        return change;
    }

    @Override
    public double[] direction() {
        return direction;
    }

    @Override
    public double dot(double[] x, double[] y) {
        return kernels.dot(x, y);
    }

    @Override
    public void combine(double a, double[] x, double b, double[] y, double[] out) {
        kernels.combine(a, x, b, y, out);
    }

    @Override
    public void addScaled(double scale, double[] x, double[] y) {
        kernels.addScaled(scale, x, y);
    }

    @Override
    public boolean hasPrevious() {
        return hasPrevious;
    }

    @Override
    public boolean isScaled() {
        return ruleIsScaled && hasPrevious && !isSteepest;
    }

    @Override
    public double previousStep() {
        return step;
    }

    @Override
    public double previousDirectionNorm() {
        return Math.sqrt(products[5]);
    }

    @Override
    public double directionNorm() {
        return Math.sqrt(kernels.dot(direction, direction));
    }

    @Override
    public double pointNorm() {
        return Math.sqrt(kernels.dot(point, point));
    }
}
