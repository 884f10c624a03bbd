package dev.cpf.core.internal.kernel;

import dev.cpf.api.run.Kernel;
import java.util.Arrays;

/**
 * Plain loops that give the same bits as the vector kernels: they fuse the same multiply-adds, and sum lane by lane in the
 * same order. So one may replace the other in the middle of a run.
 */
final class StandInKernels implements Kernels {
    private final int lanes;

    StandInKernels(int lanes) {
        this.lanes = lanes;
    }

    @Override
    public Kernel kind() {
        return Kernel.VECTOR;
    }

    @Override
    public int padded(int length) {
        return (length + lanes - 1) & -lanes;
    }

    @Override
    public double dot(double[] x, int xAt, double[] y, int yAt, int length) {
        int whole = length & (-2 * lanes);
        double sum = 0;
        for (int lane = 0; lane < lanes && whole > 0; lane += 2) {
            sum += dotOfTwoLanes(x, xAt + lane, y, yAt + lane, whole);
        }
        for (int i = whole; i < length; i++) {
            sum += x[xAt + i] * y[yAt + i];
        }
        return sum;
    }

    private double dotOfTwoLanes(double[] x, int xAt, double[] y, int yAt, int length) {
        double first = 0;
        double second = 0;
        double oddFirst = 0;
        double oddSecond = 0;
        for (int i = xAt, j = yAt; i < xAt + length; i += 2 * lanes, j += 2 * lanes) {
            first = Math.fma(x[i], y[j], first);
            second = Math.fma(x[i + 1], y[j + 1], second);
            oddFirst = Math.fma(x[i + lanes], y[j + lanes], oddFirst);
            oddSecond = Math.fma(x[i + lanes + 1], y[j + lanes + 1], oddSecond);
        }
        return (first + oddFirst) + (second + oddSecond);
    }

    @Override
    public void addScaled(double scale, double[] x, int xAt, double[] y, int yAt, int length) {
        for (int i = 0; i < length; i++) {
            y[yAt + i] = Math.fma(x[xAt + i], scale, y[yAt + i]);
        }
    }

    @Override
    public void combine(double a, double[] x, double b, double[] y, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.fma(x[i], a, y[i] * b);
        }
    }

    @Override
    public void innerProducts(double[] x, double[] y, double[] z, double[] out) {
        out[0] = dotInOneVector(x, x);
        out[1] = dotInOneVector(x, y);
        out[2] = dotInOneVector(x, z);
        out[3] = dotInOneVector(y, y);
        out[4] = dotInOneVector(y, z);
        out[5] = dotInOneVector(z, z);
    }

    private double dotInOneVector(double[] x, double[] y) {
        int whole = x.length & -lanes;
        double sum = 0;
        for (int lane = 0; lane < lanes; lane += 2) {
            double first = 0;
            double second = 0;
            for (int i = lane; i < whole; i += lanes) {
                first = Math.fma(x[i], y[i], first);
                second = Math.fma(x[i + 1], y[i + 1], second);
            }
            sum += first + second;
        }
        for (int i = whole; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    @Override
    public void multiply(
            int rows,
            int columns,
            int depth,
            double[] a,
            int aAt,
            int aRowStride,
            int aColumnStride,
            double[] b,
            int bAt,
            int bRowStride,
            double[] c,
            int cAt,
            int cRowStride) {
        if (columns < Math.max(4, lanes)) {
            ScalarKernels.INSTANCE.multiply(
                    rows, columns, depth, a, aAt, aRowStride, aColumnStride, b, bAt, bRowStride, c, cAt, cRowStride);
            return;
        }
        for (int next = 0; next < columns; next += 4) {
            int j = Math.min(next, columns - 4);
            for (int i = 0; i < rows; i += 2) {
                int down = i + 1 < rows ? 1 : 0;
                tile(
                        depth,
                        a,
                        aAt + i * aRowStride,
                        down * aRowStride,
                        aColumnStride,
                        b,
                        bAt + j,
                        bRowStride,
                        c,
                        cAt + i * cRowStride + j,
                        down * cRowStride);
            }
        }
    }

    private static void tile(
            int depth,
            double[] a,
            int aAt,
            int aRowStride,
            int aColumnStride,
            double[] b,
            int bAt,
            int bRowStride,
            double[] c,
            int cAt,
            int cRowStride) {
        double c00 = 0;
        double c01 = 0;
        double c02 = 0;
        double c03 = 0;
        double c10 = 0;
        double c11 = 0;
        double c12 = 0;
        double c13 = 0;
        for (int k = 0, from = aAt, row = bAt; k < depth; k++, from += aColumnStride, row += bRowStride) {
            double upper = a[from];
            double lower = a[from + aRowStride];
            c00 = Math.fma(upper, b[row], c00);
            c01 = Math.fma(upper, b[row + 1], c01);
            c02 = Math.fma(upper, b[row + 2], c02);
            c03 = Math.fma(upper, b[row + 3], c03);
            c10 = Math.fma(lower, b[row], c10);
            c11 = Math.fma(lower, b[row + 1], c11);
            c12 = Math.fma(lower, b[row + 2], c12);
            c13 = Math.fma(lower, b[row + 3], c13);
        }
        store(c, cAt, c00, c01, c02, c03);
        store(c, cAt + cRowStride, c10, c11, c12, c13);
    }

    private static void store(double[] c, int at, double first, double second, double third, double fourth) {
        c[at] = first;
        c[at + 1] = second;
        c[at + 2] = third;
        c[at + 3] = fourth;
    }

    @Override
    public void multiplySparseRow(
            int[] indices, double[] values, int from, int to, double[] b, int width, double[] c, int cAt) {
        if (width < lanes) {
            ScalarKernels.INSTANCE.multiplySparseRow(indices, values, from, to, b, width, c, cAt);
            return;
        }
        Arrays.fill(c, cAt, cAt + width, 0);
        for (int at = from; at < to; at++) {
            addScaled(values[at], b, indices[at] * width, c, cAt, width);
        }
    }

    @Override
    public void reflectAtThreshold(double[] x, double[] dual, double threshold) {
        ScalarKernels.INSTANCE.reflectAtThreshold(x, dual, threshold);
    }

    @Override
    public void addNegativeSums(double[] y, double[] z, double step, double[] sums, int at) {
        int whole = y.length & (-2 * lanes);
        double squares = sums[at];
        double products = sums[at + 1];
        sums[at] = 0;
        sums[at + 1] = 0;
        for (int lane = 0; lane < lanes; lane += 2) {
            addNegativesOfTwoLanes(y, z, step, lane, whole, sums, at);
        }
        for (int i = whole; i < y.length; i++) {
            double negative = twiceNegative(y[i] + step * z[i]);
            sums[at] += negative * negative;
            sums[at + 1] += negative * z[i];
        }
        sums[at] = squares + sums[at] / 4;
        sums[at + 1] = products + sums[at + 1] / 2;
    }

    private void addNegativesOfTwoLanes(
            double[] y, double[] z, double step, int firstLane, int end, double[] sums, int at) {
        double squares = 0;
        double products = 0;
        for (int lane = firstLane; lane < firstLane + 2; lane++) {
            double evenSquares = 0;
            double evenProducts = 0;
            double oddSquares = 0;
            double oddProducts = 0;
            for (int i = lane; i < end; i += 2 * lanes) {
                double even = twiceNegative(Math.fma(z[i], step, y[i]));
                double odd = twiceNegative(Math.fma(z[i + lanes], step, y[i + lanes]));
                evenSquares = Math.fma(even, even, evenSquares);
                evenProducts = Math.fma(even, z[i], evenProducts);
                oddSquares = Math.fma(odd, odd, oddSquares);
                oddProducts = Math.fma(odd, z[i + lanes], oddProducts);
            }
            squares += evenSquares + oddSquares;
            products += evenProducts + oddProducts;
        }
        sums[at] += squares;
        sums[at + 1] += products;
    }

    private static double twiceNegative(double entry) {
        return entry - Math.abs(entry);
    }

    @Override
    public int advanceAndListNegatives(double[] y, double[] z, double step, int at, int length, int[] negatives) {
        int count = 0;
        for (int i = 0; i < length; i++) {
            y[at + i] = Math.fma(z[at + i], step, y[at + i]);
            if (y[at + i] < 0) {
                negatives[count++] = i;
            }
        }
        return count;
    }

    @Override
    public void addListedRows(
            int[] list,
            int count,
            double[] weights,
            int weightsAt,
            double[] rows,
            int width,
            double[] target,
            int targetAt) {
        for (int k = 0; k < count; k++) {
            addScaled(weights[weightsAt + list[k]], rows, list[k] * width, target, targetAt, width);
        }
    }

    @Override
    public void addResidualSums(
            double[] a,
            double[] b,
            int bAt,
            double rowScale,
            double[] scales,
            int scalesAt,
            int length,
            double[] sums) {
        int whole = length & -lanes;
        for (int kind = 0; kind < 4; kind++) {
            // The four sums take b or leave it, and scale or do not.
            double taken = kind % 2 == 0 ? 1 : 0;
            boolean isScaled = kind >= 2;
            double sum = 0;
            for (int lane = 0; lane < lanes; lane += 2) {
                double first = 0;
                double second = 0;
                for (int i = lane; i < whole; i += lanes) {
                    double left = (a[i] - taken * b[bAt + i]) * (isScaled ? scales[scalesAt + i] * rowScale : 1);
                    double right =
                            (a[i + 1] - taken * b[bAt + i + 1]) * (isScaled ? scales[scalesAt + i + 1] * rowScale : 1);
                    first = Math.fma(left, left, first);
                    second = Math.fma(right, right, second);
                }
                sum += first + second;
            }
            sums[kind] += sum;
        }
        ScalarKernels.addResidualSums(whole, a, b, bAt, rowScale, scales, scalesAt, length, sums);
    }
}
