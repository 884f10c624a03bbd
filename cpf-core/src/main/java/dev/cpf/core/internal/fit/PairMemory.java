package dev.cpf.core.internal.fit;

/**
 * The last few steps and changes of the gradient. The two-loop recursion runs on their inner products alone (Chen, Wang and
 * Zhou, 2014), so the long arrays can be visited band by band. Ages count from 0, the newest.
 */
final class PairMemory {
    static final int PAIRS = 4;

    /** One more slot than pairs, for the pair that is being made. */
    private static final int SLOTS = PAIRS + 1;

    /** The age of that pair. */
    static final int PENDING = -1;

    private final double[][] steps;
    private final double[][] changes;

    /** By slots: a step times the change of the same or a newer pair. */
    private final double[][] products = new double[SLOTS][SLOTS];

    private int pending;
    private int size;

    PairMemory(int length) {
        steps = new double[SLOTS][length];
        changes = new double[SLOTS][length];
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    private int slot(int age) {
        return Math.floorMod(pending - 1 - age, SLOTS);
    }

    double[] step(int age) {
        return steps[slot(age)];
    }

    double[] change(int age) {
        return changes[slot(age)];
    }

    /** Makes the pending pair the newest, given its change times each step, its own first. */
    void accept(double[] stepsTimesChange) {
        pending = (pending + 1) % SLOTS;
        size = Math.min(size + 1, PAIRS);
        for (int age = 0; age < size; age++) {
            products[slot(age)][slot(0)] = stepsTimesChange[age];
        }
    }

    /** The first loop: how much of each change to take from the gradient. */
    double[] changeWeights(double[] stepsTimesGradient) {
        double[] weights = new double[size];
        for (int age = 0; age < size; age++) {
            double sum = stepsTimesGradient[age];
            for (int newer = 0; newer < age; newer++) {
                sum -= weights[newer] * products[slot(age)][slot(newer)];
            }
            weights[age] = sum / products[slot(age)][slot(age)];
        }
        return weights;
    }

    /** The second loop: how much of each step to add to the preconditioned remainder. */
    double[] stepWeights(double[] changeWeights, double[] changesTimesRemainder) {
        double[] weights = new double[size];
        for (int age = size - 1; age >= 0; age--) {
            double sum = changesTimesRemainder[age];
            for (int older = age + 1; older < size; older++) {
                sum += weights[older] * products[slot(older)][slot(age)];
            }
            weights[age] = changeWeights[age] - sum / products[slot(age)][slot(age)];
        }
        return weights;
    }
}
