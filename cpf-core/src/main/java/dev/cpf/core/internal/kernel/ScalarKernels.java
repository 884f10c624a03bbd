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
            for (int k = 0; k < depth; k++) {
                addScaled(a[aAt + i * aRowStride + k * aColumnStride], b, bAt + k * bRowStride, c, row, columns);
            }
        }
    }
}
