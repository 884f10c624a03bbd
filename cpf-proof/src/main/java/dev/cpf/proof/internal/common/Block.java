package dev.cpf.proof.internal.common;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Eigensystem;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.ExactMatrix;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A principal submatrix with a positive diagonal, in the two forms that the searches need. The balanced form is exact,
 * and scaled by powers of two if its rows differ much in size. The unit form holds doubles and has a unit diagonal.
 */
public final class Block {
    private static final int MAX_SPREAD = 8;
    private static final int MAX_EXPONENT = 100;

    private final ExactMatrix whole;
    private final int[] indices;
    private final int[] shifts;
    private final ExactMatrix balanced;
    private final double[] lengths;
    private final double[][] unit;
    private @Nullable Eigensystem eigensystem;

    /** For a few rows. */
    public Block(ExactMatrix whole, int[] indices) {
        this(whole, indices, Budget.UNLIMITED);
    }

    private Block(ExactMatrix whole, int[] indices, Budget budget) {
        int order = indices.length;
        this.whole = whole;
        this.indices = indices;
        this.shifts = shifts(whole, indices);
        this.balanced = ExactMatrix.of(order, (i, j) -> {
            if (j == 0) {
                budget.checkStop();
            }
            return Rationals.shifted(whole.get(indices[i], indices[j]), -shifts[i] - shifts[j]);
        });
        this.lengths = new double[order];
        Arrays.setAll(lengths, i -> Math.sqrt(Rationals.toDouble(balanced.get(i, i), 0)));
        this.unit = new double[order][order];
        for (int i = 0; i < order; i++) {
            budget.checkStop();
            for (int j = 0; j < i; j++) {
                // Far past 1 the matrix is plainly indefinite, and the numerical routines need finite numbers.
                double entry = Rationals.toDouble(balanced.get(i, j), 0) / lengths[i] / lengths[j];
                unit[i][j] = Math.max(-1e50, Math.min(1e50, entry));
                unit[j][i] = unit[i][j];
            }
            unit[i][i] = 1;
        }
    }

    private static int[] shifts(ExactMatrix whole, int[] indices) {
        int[] exponents = Arrays.stream(indices)
                .map(i -> Rationals.exponent(whole.get(i, i)) / 2)
                .toArray();
        int low = Arrays.stream(exponents).min().orElse(0);
        int high = Arrays.stream(exponents).max().orElse(0);
        return high - low <= MAX_SPREAD && Math.abs(high) <= MAX_EXPONENT ? new int[indices.length] : exponents;
    }

    /** The connected blocks of a matrix, without its zero rows. Every other row must have a positive diagonal entry. */
    public static List<Block> split(ExactMatrix a, Budget budget) {
        List<Block> blocks = new ArrayList<>();
        BitSet unvisited = new BitSet();
        unvisited.set(0, a.order());
        int[] queue = new int[a.order()];
        for (int first = 0; first >= 0; first = unvisited.nextSetBit(0)) {
            unvisited.clear(first);
            queue[0] = first;
            int size = 1;
            for (int head = 0; head < size; head++) {
                for (int j = unvisited.nextSetBit(0); j >= 0; j = unvisited.nextSetBit(j + 1)) {
                    if (a.get(queue[head], j).signum() != 0) {
                        unvisited.clear(j);
                        queue[size++] = j;
                    }
                }
            }
            if (a.get(first, first).signum() > 0) {
                blocks.add(new Block(a, Vectors.leading(queue, size), budget));
            }
        }
        return blocks;
    }

    /** The block on some of this one's rows. */
    public Block part(int[] rows) {
        return new Block(whole, Arrays.stream(rows).map(i -> indices[i]).toArray());
    }

    public int order() {
        return indices.length;
    }

    public ExactMatrix whole() {
        return whole;
    }

    /** The row of the whole matrix. */
    public int index(int row) {
        return indices[row];
    }

    /** Entry (i, j) of the whole matrix is the balanced one times 2^(shift(i) + shift(j)). */
    public int shift(int row) {
        return shifts[row];
    }

    public ExactMatrix balanced() {
        return balanced;
    }

    public BigFraction[] row(int row) {
        BigFraction[] entries = new BigFraction[order()];
        Arrays.setAll(entries, j -> balanced.get(row, j));
        return entries;
    }

    public boolean isZero(int row, int column) {
        return balanced.get(row, column).signum() == 0;
    }

    /** Whether these rows have no zero among them. Only then can they be the support of a factor's column. */
    public boolean isClique(BitSet rows) {
        return rows.stream().allMatch(i -> rows.stream().noneMatch(j -> isZero(i, j)));
    }

    /** The square root of a balanced diagonal entry. */
    public double length(int row) {
        return lengths[row];
    }

    public double[] timesLengths(double[] vector) {
        return IntStream.range(0, order())
                .mapToDouble(i -> vector[i] * lengths[i])
                .toArray();
    }

    public double[] overLengths(double[] vector) {
        return IntStream.range(0, order())
                .mapToDouble(i -> vector[i] / lengths[i])
                .toArray();
    }

    /** Not a copy. */
    public double[][] unit() {
        return unit;
    }

    /** Finds the eigenvalues in a way that can be stopped. A large block needs this before any method below. */
    public Eigensystem decompose(Budget budget) {
        if (eigensystem == null) {
            eigensystem = new Eigensystem(DenseMatrix.of(unit), budget.algebraFor(Math.pow(order(), 3)));
        }
        return eigensystem;
    }

    /** Of the unit form, in falling order. */
    public double[] eigenvalues() {
        return decompose(Budget.UNLIMITED).values();
    }

    /** The vectors of the eigenvalues {@code from} up to {@code to}. */
    public double[][] eigenvectors(int from, int to, Budget budget) {
        return decompose(budget).vectors(from, to, budget.algebraFor(0)).toArray();
    }

    public double smallestEigenvalue() {
        return eigenvalues()[order() - 1];
    }

    /** An eigenvalue of the unit form that is smaller than this may have either sign. */
    public double noise() {
        return 1e-14 * (order() + eigenvalues()[0]);
    }

    /** The number of eigenvalues that are certainly positive. */
    public int numericalRank() {
        return (int)
                Arrays.stream(eigenvalues()).filter(value -> value > noise()).count();
    }

    /** The certificate for the whole matrix, from a vector on which the balanced form is negative. */
    public Certificate.Vector vectorCertificate(BigInteger[] vector) {
        BigFraction[] lifted = Rationals.fractions(Integers.zeros(whole.order()));
        for (int i = 0; i < order(); i++) {
            lifted[indices[i]] = Rationals.shifted(new BigFraction(vector[i]), -shifts[i]);
        }
        return new Certificate.Vector(List.of(Rationals.fractions(Rationals.primitive(lifted))));
    }

    /** The certificate for the whole matrix, from a witness against the balanced form given row after row. */
    public Certificate.Copositive witnessCertificate(BigInteger[] witness) {
        int order = order();
        BigFraction[] lifted = new BigFraction[witness.length];
        Arrays.setAll(
                lifted,
                at -> Rationals.shifted(new BigFraction(witness[at]), -shifts[at / order] - shifts[at % order]));
        List<BigFraction> entries = List.of(Rationals.fractions(Rationals.primitive(lifted)));
        return new Certificate.Copositive(
                Arrays.stream(indices).boxed().toList(),
                IntStream.range(0, order)
                        .mapToObj(i -> entries.subList(i * order, (i + 1) * order))
                        .toList());
    }
}
