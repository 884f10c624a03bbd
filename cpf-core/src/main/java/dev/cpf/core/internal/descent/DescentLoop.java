package dev.cpf.core.internal.descent;

import dev.cpf.api.descent.DescentParts;
import dev.cpf.api.descent.DescentState;
import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.FirstStep;
import dev.cpf.api.descent.LineSearch;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.ObjectiveFaultException;
import dev.cpf.api.descent.SearchOutcome;
import dev.cpf.api.descent.StopReason;
import dev.cpf.api.descent.StoppingRule;
import dev.cpf.api.descent.Walk;
import dev.cpf.api.run.RunListener;
import dev.cpf.core.internal.kernel.Kernels;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 2 of Zhang and Li, with every part open to choice. One thread owns a loop and may run any number of descents
 * on it. An iteration allocates nothing and reads no clock.
 */
public final class DescentLoop {
    /** A ray that still falls this many times the size of the start away is taken to fall for ever. */
    private static final double HORIZON = 1e20;

    /** Iterations in a row that may pass with no record in the value or in the gradient norm. */
    private static final int IDLE_LIMIT = 100;

    private final LineSearch lineSearch;
    private final FirstStep firstStep;
    private final double maxStep;
    private final double patience;
    private final Walk walk;
    private final WalkRay ray;
    private final Course course;
    private final State state = new State();

    /** The lowest sample that a search passed over, to fall back on if the descent stalls above it. */
    private final double[] passedPoint;

    private double passedValue;
    private double reach;
    private double horizonStep;
    private double initialGradientNorm;
    private double lowestValue;
    private double lowestGradientNorm;
    private int idle;
    private int iterationTrials;
    private long iterations;
    private long evaluations;
    private long trials;
    private long resets;

    public DescentLoop(DescentParts parts, Walk walk, int dimension, Kernels kernels) {
        this(parts, walk, dimension, kernels, 0);
    }

    /** A loop that waits longer for a record in a long descent: for {@code patience} times its iterations so far. */
    public DescentLoop(DescentParts parts, Walk walk, int dimension, Kernels kernels, double patience) {
        this.patience = patience;
        lineSearch = parts.lineSearch();
        firstStep = parts.firstStep();
        maxStep = parts.maxStep();
        this.walk = walk;
        ray = new WalkRay(walk);
        course = new Course(parts, dimension, kernels);
        passedPoint = new double[dimension];
    }

    /**
     * Descends from {@code point}, moving it in place. The result holds that same array.
     *
     * @param stopped polled before each iteration; true ends the descent as cancelled
     */
    public Minimum run(
            double[] point, StoppingRule stopping, BooleanSupplier stopped, RunListener listener, int attempt) {
        long began = System.nanoTime();
        iterations = 0;
        evaluations = 1;
        trials = 0;
        resets = 0;
        iterationTrials = 0;
        idle = 0;
        passedValue = Double.POSITIVE_INFINITY;
        StopReason reason;
        try {
            course.start(walk, point);
            initialGradientNorm = course.gradientNorm;
            lowestGradientNorm = course.gradientNorm;
            lowestValue = course.value();
            reach = HORIZON * Math.max(1, course.pointNorm());
            reason = descend(point, stopping.newRun(), stopped, listener, attempt);
            if (reason.status() == DescentStatus.STALLED && passedValue < course.value()) {
                System.arraycopy(passedPoint, 0, point, 0, point.length);
                evaluations++;
                course.start(walk, point);
            }
        } catch (ObjectiveFaultException fault) {
            reason = fault.reason();
            countSamples();
        }
        Minimum result = new DescentResult(
                point,
                course.value(),
                course.gradientNorm,
                reason,
                iterations,
                evaluations,
                trials,
                resets,
                Duration.ofNanos(System.nanoTime() - began));
        listener.descended(attempt, result);
        return result;
    }

    private StopReason descend(
            double[] point, StoppingRule stopping, BooleanSupplier stopped, RunListener listener, int attempt) {
        LineSearch search = lineSearch.newRun();
        boolean reports = listener.wantsIterations();
        boolean accepted = true;
        while (true) {
            StopReason reason = check(stopping, stopped);
            if (reason != null) {
                return reason;
            }
            if (iterations > 0 && accepted) {
                course.turn();
            } else {
                course.wasReset = iterations > 0;
                course.restart(true);
            }
            iterationTrials = 0;
            accepted = search(search, point);
            if (!accepted && ray.lowestStep == 0 && course.hasPrevious() && !ray.sawMinusInfinity) {
                course.wasReset = true;
                course.restart(false);
                accepted = search(search, point);
            }
            resets += course.wasReset ? 1 : 0;
            double step = accepted ? ray.acceptedStep : ray.lowestStep;
            if (step == 0) {
                return ray.sawMinusInfinity ? Endings.UNBOUNDED : diagnose();
            }
            advance(point, step);
            if (reports) {
                listener.iterated(attempt, state);
            }
            if (ray.sawMinusInfinity || (step >= horizonStep && course.value() < course.previousValue())) {
                return Endings.UNBOUNDED;
            }
        }
    }

    private @Nullable StopReason check(StoppingRule stopping, BooleanSupplier stopped) {
        if (!Double.isFinite(course.value()) || !Double.isFinite(course.gradientNorm)) {
            return Endings.NON_FINITE;
        }
        if (stopping.fires(state)) {
            return stopping.reason(state);
        }
        if (course.gradientNorm == 0) {
            return Endings.STATIONARY;
        }
        if (idle >= IDLE_LIMIT && idle >= patience * (double) iterations) {
            return Endings.IDLE;
        }
        return stopped.getAsBoolean() ? Endings.CANCELLED : null;
    }

    private boolean search(LineSearch search, double[] point) {
        // |slope| / |g| bounds the direction's length from below, and costs no pass over it.
        horizonStep = Math.min(reach * course.gradientNorm / -course.nextSlope, Double.MAX_VALUE / 16);
        ray.aim(
                point,
                course.direction(),
                course.value(),
                course.nextSlope,
                Math.min(maxStep, horizonStep),
                course.isScaled());
        double first = firstStep.choose(ray, course);
        first = Math.min(first > 0 && Double.isFinite(first) ? first : 1, ray.maxStep());
        SearchOutcome outcome = search.search(ray, first);
        countSamples();
        return outcome == SearchOutcome.ACCEPTED && ray.acceptedStep > 0;
    }

    private void countSamples() {
        int samples = ray.takeCount();
        iterationTrials += samples;
        trials += samples;
        evaluations += samples;
    }

    private void advance(double[] point, double step) {
        if (ray.lowestStep != step && ray.lowestValue < passedValue) {
            passedValue = ray.lowestValue;
            course.combine(1, point, ray.lowestStep, course.direction(), passedPoint);
        }
        evaluations += ray.isLast(step) ? 0 : 1;
        course.advance(walk, step);
        iterations++;
        idle++;
        if (course.value() < lowestValue) {
            lowestValue = course.value();
            idle = 0;
        }
        if (course.gradientNorm < lowestGradientNorm) {
            lowestGradientNorm = course.gradientNorm;
            idle = 0;
        }
    }

    private StopReason diagnose() {
        StopReason reason = Endings.diagnose(ray, Math.max(1, course.pointNorm()) / course.directionNorm());
        countSamples();
        return reason;
    }

    /** The loop as stopping rules and listeners see it. */
    private final class State implements DescentState {
        @Override
        public long iteration() {
            return iterations;
        }

        @Override
        public double value() {
            return course.value();
        }

        @Override
        public double gradientNorm() {
            return course.gradientNorm;
        }

        @Override
        public double step() {
            return course.step();
        }

        @Override
        public double beta() {
            return course.beta;
        }

        @Override
        public int trials() {
            return iterationTrials;
        }

        @Override
        public boolean wasReset() {
            return course.wasReset;
        }

        @Override
        public double previousValue() {
            return course.previousValue();
        }

        @Override
        public double initialGradientNorm() {
            return initialGradientNorm;
        }

        @Override
        public long evaluations() {
            return evaluations;
        }

        @Override
        public double[] point() {
            return course.point();
        }

        @Override
        public double[] gradient() {
            return course.gradient();
        }
    }
}
