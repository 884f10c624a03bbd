package dev.cpf.proof.internal.against;

import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.proof.internal.common.AtomCone;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.SimplexMinima;
import java.util.Arrays;
import java.util.Optional;

/** A matrix of doubles that appears to be copositive, and negative against a principal submatrix of the unit form. */
final class Separator {
    private final int[] rows;
    private final double[][] witness;
    private final double gap;

    Separator(int[] rows, double[][] witness, double gap) {
        this.rows = rows;
        this.witness = witness;
        this.gap = gap;
    }

    /**
     * Column generation toward the CP matrix P nearest to the submatrix A. In the limit P - A is copositive and negative
     * against A; before it, a multiple of the all-ones matrix makes up for what is missing.
     *
     * @param floor gaps up to this are of no use
     */
    static Optional<Separator> find(double[][] unit, int[] rows, double floor, Budget budget) {
        double[][] a = Vectors.submatrix(unit, rows);
        AtomCone<double[]> cone = new AtomCone<>(a);
        for (double[] column : a) {
            double[] atom = column.clone();
            for (int i = 0; i < atom.length; i++) {
                atom[i] = Math.max(0, atom[i]);
            }
            cone.add(atom, atom);
        }
        Separator best = null;
        double distance = Double.POSITIVE_INFINITY;
        while (!budget.isSpent()) {
            cone.project(budget);
            if (cone.isInside() || cone.distance() <= floor || !(cone.distance() < distance)) {
                break;
            }
            distance = cone.distance();
            double[][] normal = cone.normal();
            SimplexMinima minima = SimplexMinima.of(normal, budget);
            for (double[] row : normal) {
                for (int j = 0; j < row.length; j++) {
                    row[j] -= minima.lowest();
                }
            }
            double gap = -Vectors.dot(normal, a) / Vectors.norm(normal);
            if (minima.isComplete() && gap > (best == null ? floor : best.gap)) {
                best = new Separator(rows, normal, gap);
                if (gap > 0.99 * distance) {
                    break;
                }
            }
            for (SimplexMinima.Minimum minimum : minima.best(2 * rows.length)) {
                cone.add(minimum.point(), minimum.point());
            }
        }
        return Optional.ofNullable(best);
    }

    int[] rows() {
        return rows;
    }

    double[][] witness() {
        return witness;
    }

    /** A lower bound on the Frobenius distance from the submatrix to the CP cone. */
    double gap() {
        return gap;
    }

    /** A separator on fewer rows, where that costs little of the gap. Smaller witnesses are easier to check and to cite. */
    Separator narrowed(double[][] unit, double floor, Budget budget) {
        Separator narrowest = this;
        double[] sizes = Arrays.stream(witness).mapToDouble(Vectors::norm).toArray();
        int[] ranking = Vectors.ranking(sizes);
        for (int at = rows.length - 1; at >= 0 && narrowest.rows.length > WitnessSearch.SMALLEST_ORDER; at--) {
            int dropped = rows[ranking[at]];
            int[] fewer =
                    Arrays.stream(narrowest.rows).filter(row -> row != dropped).toArray();
            narrowest = find(unit, fewer, Math.max(floor, gap / 10), budget).orElse(narrowest);
        }
        return narrowest;
    }
}
