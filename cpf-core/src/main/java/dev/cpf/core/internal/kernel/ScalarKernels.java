package dev.cpf.core.internal.kernel;

import dev.cpf.api.run.Kernel;
import java.util.Arrays;

/** The kernels as plain loops. */
final class ScalarKernels implements Kernels {
    static final ScalarKernels INSTANCE = new ScalarKernels();

    private ScalarKernels() {}

    @Override
    public Kernel kind() {
        return Kernel.SCALAR;
    }

    @Override
    public double dot(double[] x, int xAt, double[] y, int yAt, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += x[xAt + i] * y[yAt + i];
        }
        return sum;
    }

    @Override
    public void addScaled(double scale, double[] x, int xAt, double[] y, int yAt, int length) {
        for (int i = 0; i < length; i++) {
            y[yAt + i] += scale * x[xAt + i];
        }
    }

    @Override
    public void combine(double a, double[] x, double b, double[] y, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a * x[i] + b * y[i];
        }
    }

    @Override
    public void innerProducts(double[] x, double[] y, double[] z, double[] out) {
        double xx = 0;
        double xy = 0;
        double xz = 0;
        double yy = 0;
        double yz = 0;
        double zz = 0;
        for (int i = 0; i < x.length; i++) {
            xx += x[i] * x[i];
            xy += x[i] * y[i];
            xz += x[i] * z[i];
            yy += y[i] * y[i];
            yz += y[i] * z[i];
            zz += z[i] * z[i];
        }
        out[0] = xx;
        out[1] = xy;
        out[2] = xz;
        out[3] = yy;
        out[4] = yz;
        out[5] = zz;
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
        for (int i = 0; i < rows; i++) {
            int row = cAt + i * cRowStride;
            Arrays.fill(c, row, row + columns, 0);
            int from = aAt + i * aRowStride;
            int k = 0;
            for (; k + 4 <= depth; k += 4) {
                addFourRows(
                        a,
                        from + k * aColumnStride,
                        aColumnStride,
                        b,
                        bAt + k * bRowStride,
                        bRowStride,
                        c,
                        row,
                        columns);
            }
            for (; k < depth; k++) {
                addScaled(a[from + k * aColumnStride], b, bAt + k * bRowStride, c, row, columns);
            }
        }
    }

    private static void addFourRows(
            double[] a, int aAt, int aStride, double[] b, int bAt, int bStride, double[] c, int cAt, int length) {
        double a0 = a[aAt];
        double a1 = a[aAt + aStride];
        double a2 = a[aAt + 2 * aStride];
        double a3 = a[aAt + 3 * aStride];
        for (int j = 0; j < length; j++) {
            int at = bAt + j;
            c[cAt + j] += a0 * b[at] + a1 * b[at + bStride] + a2 * b[at + 2 * bStride] + a3 * b[at + 3 * bStride];
        }
    }

    @Override
    public int padded(int length) {
        return length;
    }

    @Override
    public void reflectAtThreshold(double[] x, double[] dual, double threshold) {
        for (int i = 0; i < x.length; i++) {
            double sum = x[i] + dual[i];
            // The sign bit as a mask, because a branch here is taken at random.
            dual[i] = Double.longBitsToDouble(
                    Double.doubleToRawLongBits(sum) & (Double.doubleToRawLongBits(sum - threshold) >> 63));
            x[i] = sum - 2 * dual[i];
        }
    }

    @Override
    public void addNegativeSums(double[] y, double[] z, double step, double[] sums, int at) {
        double squares = 0;
        double products = 0;
        for (int i = 0; i < y.length; i++) {
            double entry = y[i] + step * z[i];
            double twiceNegative = entry - Math.abs(entry);
            squares += twiceNegative * twiceNegative;
            products += twiceNegative * z[i];
        }
        sums[at] += squares / 4;
        sums[at + 1] += products / 2;
    }

    @Override
    public int advanceAndListNegatives(double[] y, double[] z, double step, int at, int length, int[] negatives) {
        int count = 0;
        for (int i = 0; i < length; i++) {
            double entry = y[at + i] + step * z[at + i];
            y[at + i] = entry;
            if (entry < 0) {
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
        addResidualSums(0, a, b, bAt, rowScale, scales, scalesAt, length, sums);
    }

    /** The same from entry {@code from} on, for the ends that the other kernels leave. */
    static void addResidualSums(
            int from,
            double[] a,
            double[] b,
            int bAt,
            double rowScale,
            double[] scales,
            int scalesAt,
            int length,
            double[] sums) {
        for (int i = from; i < length; i++) {
            double residual = a[i] - b[bAt + i];
            double scaledResidual = residual * scales[scalesAt + i] * rowScale;
            double scaledEntry = a[i] * scales[scalesAt + i] * rowScale;
            sums[0] += residual * residual;
            sums[1] += a[i] * a[i];
            sums[2] += scaledResidual * scaledResidual;
            sums[3] += scaledEntry * scaledEntry;
        }
    }

    @Override
    public void multiplySparseRow(
            int[] indices, double[] values, int from, int to, double[] b, int width, double[] c, int cAt) {
        for (int j = 0; j < width; j++) {
            double sum = 0;
            for (int at = from; at < to; at++) {
                sum += values[at] * b[indices[at] * width + j];
            }
            c[cAt + j] = sum;
        }
    }
}
