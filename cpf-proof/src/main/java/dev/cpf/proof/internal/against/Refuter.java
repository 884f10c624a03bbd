package dev.cpf.proof.internal.against;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.core.internal.measure.Figures;
import dev.cpf.core.internal.measure.MatrixTarget;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lets a numerical solver ask, between failed attempts, whether its matrix is out of reach. It calls no solver itself. */
public final class Refuter {
    private static final int ROWS_AT_LEAST_EFFORT = 64;

    private Refuter() {}

    /**
     * Looks for a copositive witness, checked in exact arithmetic, which shows that no nonnegative factor has a scaled
     * error within the tolerance. The work is bounded, and the answer depends only on the arguments unless the search is
     * stopped.
     *
     * @param a finite and symmetric
     * @param effort from 0, which takes milliseconds; each level does four times the work of the one below
     * @return the reason as a clause for the user, or nothing, which proves nothing
     */
    public static Optional<String> refute(Matrix a, double tolerance, long seed, int effort, BooleanSupplier stop) {
        return refute(a, tolerance, seed, effort, Kernel.VECTOR, stop);
    }

    /** The same, with the given kernels. */
    public static Optional<String> refute(
            Matrix a, double tolerance, long seed, int effort, Kernel kernel, BooleanSupplier stop) {
        int limit = ROWS_AT_LEAST_EFFORT << Math.min(effort / 2, 4);
        int[] rows = chooseRows(a, limit, seed + effort);
        double[][] unit = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < i; j++) {
                unit[i][j] = entry(a, rows[i], rows[j])
                        / Math.sqrt(a.get(rows[i], rows[i]))
                        / Math.sqrt(a.get(rows[j], rows[j]));
                unit[j][i] = unit[i][j];
            }
            unit[i][i] = 1;
        }
        double norm = new MatrixTarget(a).scaledNorm();
        double floor = (tolerance + 1e-14) * norm;
        try {
            Budget budget = Budget.of(effort, stop).withKernel(kernel);
            Optional<Separator> found = new WitnessSearch(unit, floor, seed + effort, budget).find();
            if (found.isEmpty()) {
                return Optional.empty();
            }
            int[] chosen = Arrays.stream(found.get().rows()).map(i -> rows[i]).toArray();
            DenseMatrix part = DenseMatrix.zeros(chosen.length, chosen.length);
            Arrays.setAll(part.data(), at -> entry(a, chosen[at / chosen.length], chosen[at % chosen.length]));
            Block block = new Block(
                    ExactMatrix.of(part), IntStream.range(0, chosen.length).toArray());
            return WitnessRounding.of(block, found.get(), floor, budget.share(100))
                    .map(witness -> reason(chosen, a.rows(), witness.gap() / norm));
        } catch (Stopped e) {
            return Optional.empty();
        }
    }

    private static double entry(Matrix a, int i, int j) {
        return a.get(Math.min(i, j), Math.max(i, j));
    }

    /** The rows with a positive diagonal entry, or a uniform sample of them. */
    private static int[] chooseRows(Matrix a, int limit, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] rows = new int[Math.min(limit, a.rows())];
        int seen = 0;
        for (int i = 0; i < a.rows(); i++) {
            if (a.get(i, i) > 0) {
                int place = seen < limit ? seen : random.nextInt(seen + 1);
                if (place < limit) {
                    rows[place] = i;
                }
                seen++;
            }
        }
        return Vectors.leading(rows, seen);
    }

    private static String reason(int[] rows, int order, double defect) {
        String where = rows.length == order
                ? ""
                : Arrays.stream(rows)
                        .mapToObj(i -> Integer.toString(i + 1))
                        .collect(Collectors.joining(", ", " on rows ", ""));
        return "a copositive witness" + where
                + ", checked in exact arithmetic, shows that every nonnegative factor has a scaled"
                + " error of at least " + Figures.atMost(defect);
    }
}
