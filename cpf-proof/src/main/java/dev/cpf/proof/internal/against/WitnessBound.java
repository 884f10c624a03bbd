package dev.cpf.proof.internal.against;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.Symmetrization;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.certificate.LimitExceededException;
import dev.cpf.proof.check.CertificateChecker;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Rationals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * A lower bound on the Frobenius distance from a matrix to the completely positive cone, from a copositive witness on a
 * few of its rows. The witness is checked in exact arithmetic.
 */
public final class WitnessBound {
    /** The exact check of a witness takes up to a second at this order, and twice as long for each further row. */
    private static final int LARGEST_ORDER = 12;

    private static final int SEARCHED_ROWS = 64;
    private static final int EFFORT = 3;

    /** The largest integer of a rounded witness. */
    private static final double SCALE = 0x1p40;

    private final Matrix a;
    private final List<Separator> found = new ArrayList<>();

    private WitnessBound(Matrix a) {
        this.a = a;
    }

    /**
     * The bound, or 0 if there is none or the search was stopped.
     *
     * @param a symmetric, with entries far from overflow
     * @param suspects the rows, with those that a fit serves worst first
     */
    public static double of(Matrix a, int[] suspects, long seed, Kernel kernel, BooleanSupplier stop) {
        WitnessBound search = new WitnessBound(a);
        Budget budget = Budget.of(EFFORT, stop).withKernel(kernel);
        try {
            search.separate(Vectors.leading(suspects, Math.min(suspects.length, LARGEST_ORDER)), budget);
            if (search.found.isEmpty()) {
                search.separateUnitForm(
                        Arrays.stream(suspects)
                                .filter(i -> a.get(i, i) > 0)
                                .limit(SEARCHED_ROWS)
                                .sorted()
                                .toArray(),
                        seed,
                        budget);
            }
        } catch (Stopped e) {
            return 0;
        }
        return search.found.stream().mapToDouble(search::checkedBound).max().orElse(0);
    }

    private double[][] entries(int[] rows) {
        return Symmetrization.MEAN.apply(Rows.principal(a, rows)).toDense().toArray();
    }

    /** Separates a principal submatrix as it stands, which gives nearly its whole distance. */
    private void separate(int[] rows, Budget budget) {
        double[][] part = entries(rows);
        double norm = Vectors.norm(part);
        if (rows.length >= WitnessSearch.SMALLEST_ORDER && norm > 0) {
            Arrays.setAll(part, i -> Vectors.times(part[i], 1 / norm));
            Separator.find(part, IntStream.range(0, rows.length).toArray(), 1e-12, budget.share(1))
                    .ifPresent(separator -> found.add(new Separator(rows, separator.witness(), 0)));
        }
    }

    /** The prover's own search looks among more rows, and sees a small row as well as a large one. */
    private void separateUnitForm(int[] rows, long seed, Budget budget) {
        double[][] unit = entries(rows);
        double[] lengths =
                Arrays.stream(rows).mapToDouble(i -> Math.sqrt(a.get(i, i))).toArray();
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                unit[i][j] /= lengths[i] * lengths[j];
            }
        }
        Optional<Separator> separator = new WitnessSearch(unit, 1e-12, seed, budget.share(0.25))
                .find()
                .map(wide -> wide.narrowed(unit, 1e-12, budget.share(1)));
        if (separator.isPresent() && separator.get().rows().length <= LARGEST_ORDER) {
            int[] places = separator.get().rows();
            double[][] witness = separator.get().witness();
            for (int i = 0; i < places.length; i++) {
                for (int j = 0; j < places.length; j++) {
                    witness[i][j] /= lengths[places[i]] * lengths[places[j]];
                }
            }
            int[] chosen = Arrays.stream(places).map(i -> rows[i]).toArray();
            found.add(new Separator(chosen, witness, 0));
            separate(chosen, budget);
        }
    }

    /** Rounding up keeps a witness copositive. */
    private double checkedBound(Separator separator) {
        int order = separator.rows().length;
        double[] witness = DenseMatrix.of(separator.witness()).data();
        double stretch = SCALE / Vectors.largest(witness);
        double[] whole = new double[witness.length];
        Arrays.setAll(
                whole, at -> Math.floor(stretch * Math.max(witness[at], witness[at % order * order + at / order])) + 2);
        DenseMatrix part = DenseMatrix.of(entries(separator.rows()));
        BigFraction[] fractions = Rationals.fractions(Rationals.integers(whole));
        Certificate certificate = new Certificate.Copositive(
                IntStream.range(0, order).boxed().toList(),
                IntStream.range(0, order)
                        .mapToObj(i -> List.of(fractions).subList(i * order, (i + 1) * order))
                        .toList());
        try {
            if (CertificateChecker.findFlaw(ExactMatrix.of(part), certificate).isPresent()) {
                return 0;
            }
        } catch (LimitExceededException e) {
            return 0;
        }
        double rounding = 1e-13 * Vectors.norm(part.data());
        return Math.max(0, -Vectors.dot(whole, part.data()) / Vectors.norm(whole) - rounding);
    }
}
