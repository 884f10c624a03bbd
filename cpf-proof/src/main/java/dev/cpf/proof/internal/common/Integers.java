package dev.cpf.proof.internal.common;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** Exact linear algebra on integers. */
public final class Integers {
    private Integers() {}

    public static BigInteger[] zeros(int length) {
        BigInteger[] zeros = new BigInteger[length];
        Arrays.fill(zeros, BigInteger.ZERO);
        return zeros;
    }

    public static int bits(BigInteger[] vector) {
        return Arrays.stream(vector).mapToInt(BigInteger::bitLength).max().orElse(0);
    }

    public static boolean isNonnegative(BigInteger[] vector) {
        return Arrays.stream(vector).allMatch(entry -> entry.signum() >= 0);
    }

    public static BitSet support(BigInteger[] vector) {
        BitSet support = new BitSet();
        for (int i = 0; i < vector.length; i++) {
            support.set(i, vector[i].signum() != 0);
        }
        return support;
    }

    public static BigInteger dot(BigInteger[] left, BigInteger[] right) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < left.length; i++) {
            sum = sum.add(left[i].multiply(right[i]));
        }
        return sum;
    }

    /** The sum of the vectors, each times its coefficient. */
    public static BigInteger[] combine(BigInteger[][] vectors, BigInteger... coefficients) {
        BigInteger[] sum = zeros(vectors[0].length);
        for (int k = 0; k < vectors.length; k++) {
            for (int i = 0; coefficients[k].signum() != 0 && i < sum.length; i++) {
                sum[i] = sum[i].add(coefficients[k].multiply(vectors[k][i]));
            }
        }
        return sum;
    }

    /** The vector divided by the greatest common divisor of its entries. */
    public static BigInteger[] primitive(BigInteger[] vector) {
        BigInteger divisor = BigInteger.ZERO;
        for (int i = 0; i < vector.length && !divisor.equals(BigInteger.ONE); i++) {
            divisor = divisor.gcd(vector[i]);
        }
        BigInteger common = divisor.max(BigInteger.ONE);
        return Arrays.stream(vector).map(entry -> entry.divide(common)).toArray(BigInteger[]::new);
    }

    /**
     * One fraction-free Gauss-Jordan step. It replaces the table's rows and leaves the arrays that held them alone.
     *
     * @param previous the pivot of the step before, or 1
     */
    public static void eliminate(BigInteger[][] table, int row, int column, BigInteger previous, Budget budget) {
        BigInteger[] pivotRow = table[row];
        BigInteger pivot = pivotRow[column];
        for (int i = 0; i < table.length; i++) {
            if (i == row) {
                continue;
            }
            budget.checkStop();
            BigInteger[] old = table[i];
            table[i] = new BigInteger[old.length];
            for (int j = 0; j < old.length; j++) {
                boolean onlyRescaled = pivotRow[j].signum() == 0 && old[j].equals(previous);
                table[i][j] = onlyRescaled
                        ? pivot
                        : old[j].multiply(pivot)
                                .subtract(old[column].multiply(pivotRow[j]))
                                .divide(previous);
            }
        }
    }

    /**
     * A basis of the vectors that the rows send to zero. Each is positive in a position of its own, which is its last
     * nonzero one, and zero in those of the others.
     */
    public static List<BigInteger[]> nullSpace(List<BigInteger[]> rows, int columns, Budget budget) {
        BigInteger[][] table = rows.toArray(BigInteger[][]::new);
        List<Integer> pivotColumns = new ArrayList<>();
        List<BigInteger[]> basis = new ArrayList<>();
        BigInteger determinant = BigInteger.ONE;
        for (int j = 0; j < columns; j++) {
            int rank = pivotColumns.size();
            int row = rank;
            while (row < table.length && table[row][j].signum() == 0) {
                row++;
            }
            if (row < table.length) {
                Collections.swap(Arrays.asList(table), rank, row);
                eliminate(table, rank, j, determinant, budget);
                determinant = table[rank][j];
                pivotColumns.add(j);
            } else {
                BigInteger[] vector = zeros(columns);
                vector[j] = determinant.abs();
                for (int k = 0; k < rank; k++) {
                    vector[pivotColumns.get(k)] = determinant.signum() > 0 ? table[k][j].negate() : table[k][j];
                }
                basis.add(primitive(vector));
            }
        }
        return basis;
    }
}
