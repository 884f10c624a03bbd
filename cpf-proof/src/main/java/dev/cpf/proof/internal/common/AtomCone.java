package dev.cpf.proof.internal.common;

import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.core.internal.nnls.Nnls;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The point nearest to a symmetric target among the nonnegative sums of atoms y y', for a pool of vectors y that grows.
 *
 * @param <T> what the caller remembers about an atom
 */
public final class AtomCone<T> {
    private static final double ROOT_TWO = Math.sqrt(2);

    private final int order;
    private final double[] target;
    private final double targetNorm;
    private final List<double[]> atoms = new ArrayList<>();
    private final List<T> tags = new ArrayList<>();
    private double[] weights = new double[0];
    private double[] excess;

    public AtomCone(double[][] target) {
        this.order = target.length;
        this.target = new double[order * (order + 1) / 2];
        for (int i = 0, at = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                this.target[at++] = target[i][j] * (i == j ? 1 : ROOT_TWO);
            }
        }
        this.targetNorm = Vectors.norm(this.target);
        this.excess = Vectors.times(this.target, -1);
    }

    public void add(double[] vector, T tag) {
        double[] y = Vectors.times(vector, 1 / Vectors.norm(vector));
        double[] atom = new double[target.length];
        for (int i = 0, at = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                atom[at++] = y[i] * y[j] * (i == j ? 1 : ROOT_TWO);
            }
        }
        atoms.add(atom);
        tags.add(tag);
    }

    /** Finds the nearest point, and drops the atoms that it does not use. */
    public void project(Budget budget) {
        double[] solution = Arrays.copyOf(weights, atoms.size());
        Nnls.solve(atoms.toArray(new double[0][]), target, solution);
        int added = atoms.size() - weights.length;
        excess = Vectors.times(target, -1);
        int used = 0;
        for (int k = 0; k < solution.length; k++) {
            if (solution[k] > 0) {
                Vectors.addTo(excess, solution[k], atoms.get(k));
                atoms.set(used, atoms.get(k));
                tags.set(used, tags.get(k));
                solution[used++] = solution[k];
            }
        }
        atoms.subList(used, solution.length).clear();
        tags.subList(used, solution.length).clear();
        weights = Arrays.copyOf(solution, used);
        budget.spend(5000 + (long) target.length * used * (2L * used + 6 * Math.min(added, 2L * used)));
        if (!isInside() && distance() < 1e-5) {
            refineExcess();
        }
    }

    /** A small difference is mostly rounding. The true one is orthogonal to the atoms in use, which restores its digits. */
    private void refineExcess() {
        double[][] basis = new double[atoms.size()][];
        for (int k = 0; k < basis.length; k++) {
            double[] atom = atoms.get(k).clone();
            removeComponents(atom, basis, k);
            basis[k] = Vectors.times(atom, 1 / Vectors.norm(atom));
        }
        removeComponents(excess, basis, basis.length);
    }

    private static void removeComponents(double[] vector, double[][] basis, int count) {
        for (int step = 0; step < 2 * count; step++) {
            double[] unit = basis[step % count];
            Vectors.addTo(vector, -Vectors.dot(vector, unit), unit);
        }
    }

    /** From the target to the nearest point, in the Frobenius norm. */
    public double distance() {
        return Vectors.norm(excess);
    }

    /** Whether the distance is down to rounding. */
    public boolean isInside() {
        return distance() <= 4e-15 * targetNorm;
    }

    /** The nearest point minus the target, scaled to norm 1. An atom helps if this form is negative on its vector. */
    public double[][] normal() {
        double distance = distance();
        double[][] normal = new double[order][order];
        for (int i = 0, at = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                normal[i][j] = excess[at++] / distance / (i == j ? 1 : ROOT_TWO);
                normal[j][i] = normal[i][j];
            }
        }
        return normal;
    }

    /** The atoms of the nearest point whose weight is above this share of the target. */
    public List<T> used(double share) {
        return IntStream.range(0, weights.length)
                .filter(k -> weights[k] > share * targetNorm)
                .mapToObj(tags::get)
                .toList();
    }
}
