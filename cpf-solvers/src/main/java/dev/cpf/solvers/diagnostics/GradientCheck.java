package dev.cpf.solvers.diagnostics;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.descent.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Holds an objective's gradient against central differences of its values. Each difference is tried at many step sizes,
 * and the one that agrees best with its neighbours is used, so the gradient under test has no say in the choice.
 */
public final class GradientCheck {
    /** What the differences say of the gradient. */
    public enum Verdict {
        CONSISTENT,
        MISMATCH,
        /** The function is not finite near the point, or too noisy or too rough there to be differenced. */
        INCONCLUSIVE
    }

    private static final int MOST_VARIABLES = 100;
    private static final int DIRECTIONS = 4;
    private static final int STEP_SIZES = 16;
    private static final double TOLERANCE = 1e-6;

    private final Verdict verdict;
    private final Comparison worst;

    private GradientCheck(Verdict verdict, Comparison worst) {
        this.verdict = verdict;
        this.worst = worst;
    }

    /**
     * Checks at one point, best not a stationary one, for 32 evaluations a variable. Beyond 100 variables it checks 100
     * of them, the first and last included, and four random directions that involve them all.
     */
    public static GradientCheck of(Objective objective, double[] point) {
        int n = point.length;
        if (n == 0) {
            throw new InvalidInputException("a gradient check needs at least one variable");
        }
        double[] gradient = new double[n];
        objective.evaluate(point.clone(), gradient);
        List<Comparison> comparisons = new ArrayList<>();
        int count = Math.min(n, MOST_VARIABLES);
        for (int k = 0; k < count; k++) {
            int variable = (int) ((long) k * (n - 1) / Math.max(1, count - 1));
            double[] axis = new double[n];
            axis[variable] = 1;
            double reach = Math.max(1, Math.abs(point[variable]));
            comparisons.add(compare(objective, point, axis, reach, variable, gradient[variable]));
        }
        SplittableRandom random = new SplittableRandom(n);
        for (int k = 0; n > count && k < DIRECTIONS; k++) {
            double[] direction = new double[n];
            Arrays.setAll(direction, i -> random.nextDouble(-1, 1) * Math.max(1, Math.abs(point[i])));
            double slope = IntStream.range(0, n)
                    .mapToDouble(i -> gradient[i] * direction[i])
                    .sum();
            comparisons.add(compare(objective, point, direction, 1, -1, slope));
        }
        return judge(comparisons);
    }

    private static GradientCheck judge(List<Comparison> comparisons) {
        Comparison worst = Collections.max(comparisons, Comparator.comparingDouble(Comparison::excess));
        if (worst.excess() > 1) {
            return new GradientCheck(Verdict.MISMATCH, worst);
        }
        double largest = comparisons.stream()
                .mapToDouble(each -> Math.abs(each.claimed))
                .max()
                .orElseThrow();
        Comparison vaguest = Collections.max(comparisons, Comparator.comparingDouble(Comparison::uncertainty));
        return vaguest.uncertainty <= 1e-3 * largest
                ? new GradientCheck(Verdict.CONSISTENT, worst)
                : new GradientCheck(Verdict.INCONCLUSIVE, vaguest);
    }

    private static Comparison compare(
            Objective objective, double[] point, double[] direction, double reach, int variable, double claimed) {
        double[] moved = new double[point.length];
        double[] unused = new double[point.length];
        Comparison best = new Comparison(variable, claimed, Double.NaN, Double.POSITIVE_INFINITY);
        double coarser = Double.NaN;
        double earlierChange = Double.NaN;
        double step = reach / 16;
        for (int size = 0; size < STEP_SIZES; size++) {
            double ahead = objective.evaluate(move(point, step, direction, moved), unused);
            double behind = objective.evaluate(move(point, -step, direction, moved), unused);
            double difference = (ahead - behind) / (2 * step);
            double change = Math.abs(difference - coarser);
            double rounding = 4 * Math.ulp(Math.max(Math.abs(ahead), Math.abs(behind))) / step;
            // Two differences can agree by chance. The error falls 16-fold a step, so the pair before has a say too.
            double uncertainty = Math.max(change, earlierChange / 16) + rounding;
            if (uncertainty < best.uncertainty) {
                best = new Comparison(variable, claimed, difference, uncertainty);
            }
            coarser = difference;
            earlierChange = change;
            step /= 4;
        }
        return best;
    }

    private static double[] move(double[] point, double step, double[] direction, double[] out) {
        Arrays.setAll(out, i -> point[i] + step * direction[i]);
        return out;
    }

    public Verdict verdict() {
        return verdict;
    }

    /** The index of the variable that decided the verdict, or nothing if a random direction did. */
    public OptionalInt variable() {
        return worst.variable < 0 ? OptionalInt.empty() : OptionalInt.of(worst.variable);
    }

    /** The derivative there according to the objective's gradient. */
    public double claimed() {
        return worst.claimed;
    }

    /** The derivative there according to its values. */
    public double estimated() {
        return worst.estimated;
    }

    /** The verdict with its evidence, for people. */
    @Override
    public String toString() {
        String finding = switch (verdict) {
            case CONSISTENT -> "the gradient agrees with the values; at worst,";
            case MISMATCH -> "the gradient does not match the values:";
            case INCONCLUSIVE -> "the values are too rough here to check the gradient:";
        };
        return String.format(
                Locale.ROOT,
                "%s the derivative %s is given as %.9g, and differences give %.9g, give or take %.1e",
                finding,
                worst.variable < 0 ? "along a random direction" : "by x[" + worst.variable + "]",
                worst.claimed,
                worst.estimated,
                worst.uncertainty);
    }

    private record Comparison(int variable, double claimed, double estimated, double uncertainty) {
        /** The disagreement over what is allowed. */
        double excess() {
            if (Double.isNaN(estimated)) {
                return 0;
            }
            double ratio = Math.abs(claimed - estimated) / (TOLERANCE * Math.abs(estimated) + 10 * uncertainty);
            return Double.isFinite(claimed) ? ratio : Double.POSITIVE_INFINITY;
        }
    }
}
