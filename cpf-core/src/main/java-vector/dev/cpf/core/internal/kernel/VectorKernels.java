package dev.cpf.core.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.cpf.api.run.Kernel;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. {@link VectorProvider} loads this class by name, and {@link StandInKernels} must match it bit for bit. */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    /** The JIT does not compile comparisons of two lanes. */
    private static final boolean HAS_FAST_MASKS = LANES > 2;

    private static final Kernels PLAIN = new StandInKernels(LANES);
    /** Entries whose signs a double can hold exactly, in whole vectors. */
    private static final int WORD = 48;

    private static final double[] POWERS_OF_TWO = new double[WORD];

    static {
        for (int i = 0; i < WORD; i++) {
            POWERS_OF_TWO[i] = Math.scalb(1.0, i);
        }
    }

    VectorKernels() {
        if (LANES < 2 || LANES > 8) {
            throw new UnsupportedOperationException("this processor has no vectors of 2 to 8 doubles");
        }
        // Without the instruction, a fused multiply-add is thousands of times slower. Wider vectors imply it.
        if (VectorShape.preferredShape().vectorBitSize() < 256
                && !Boolean.parseBoolean(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                        .getVMOption("UseFMA")
                        .getValue())) {
            throw new UnsupportedOperationException("this processor has no fused multiply-add");
        }
    }

    @Override
    public Kernel kind() {
        return Kernel.VECTOR;
    }

    @Override
    public int padded(int length) {
        return (length + LANES - 1) & -LANES;
    }

    /** Not reduceLanes: its order, and so its rounding, changes when the JIT compiles it. */
    private static double sum(DoubleVector v) {
        double sum = v.lane(0) + v.lane(1);
        if (LANES > 2) {
            sum += v.lane(2) + v.lane(3);
        }
        if (LANES > 4) {
            sum += v.lane(4) + v.lane(5);
            sum += v.lane(6) + v.lane(7);
        }
        return sum;
    }

    @Override
    public double dot(double[] x, int xAt, double[] y, int yAt, int length) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int i = 0;
        for (; i + 2 * LANES <= length; i += 2 * LANES) {
            even = DoubleVector.fromArray(SPECIES, x, xAt + i).fma(DoubleVector.fromArray(SPECIES, y, yAt + i), even);
            odd = DoubleVector.fromArray(SPECIES, x, xAt + i + LANES)
                    .fma(DoubleVector.fromArray(SPECIES, y, yAt + i + LANES), odd);
        }
        double sum = sum(even.add(odd));
        for (; i < length; i++) {
            sum += x[xAt + i] * y[yAt + i];
        }
        return sum;
    }

    @Override
    public void addScaled(double scale, double[] x, int xAt, double[] y, int yAt, int length) {
        DoubleVector factor = DoubleVector.broadcast(SPECIES, scale);
        int i = 0;
        for (; i + LANES <= length; i += LANES) {
            DoubleVector.fromArray(SPECIES, x, xAt + i)
                    .fma(factor, DoubleVector.fromArray(SPECIES, y, yAt + i))
                    .intoArray(y, yAt + i);
        }
        for (; i < length; i++) {
            y[yAt + i] = Math.fma(x[xAt + i], scale, y[yAt + i]);
        }
    }

    @Override
    public void combine(double a, double[] x, double b, double[] y, double[] out) {
        DoubleVector first = DoubleVector.broadcast(SPECIES, a);
        DoubleVector second = DoubleVector.broadcast(SPECIES, b);
        int i = 0;
        for (; i + LANES <= out.length; i += LANES) {
            DoubleVector.fromArray(SPECIES, x, i)
                    .fma(first, DoubleVector.fromArray(SPECIES, y, i).mul(second))
                    .intoArray(out, i);
        }
        for (; i < out.length; i++) {
            out[i] = Math.fma(x[i], a, y[i] * b);
        }
    }

    @Override
    public void innerProducts(double[] x, double[] y, double[] z, double[] out) {
        DoubleVector xx = DoubleVector.zero(SPECIES);
        DoubleVector xy = xx;
        DoubleVector xz = xx;
        DoubleVector yy = xx;
        DoubleVector yz = xx;
        DoubleVector zz = xx;
        int i = 0;
        for (; i + LANES <= x.length; i += LANES) {
            DoubleVector a = DoubleVector.fromArray(SPECIES, x, i);
            DoubleVector b = DoubleVector.fromArray(SPECIES, y, i);
            DoubleVector c = DoubleVector.fromArray(SPECIES, z, i);
            xx = a.fma(a, xx);
            xy = a.fma(b, xy);
            xz = a.fma(c, xz);
            yy = b.fma(b, yy);
            yz = b.fma(c, yz);
            zz = c.fma(c, zz);
        }
        out[0] = sum(xx);
        out[1] = sum(xy);
        out[2] = sum(xz);
        out[3] = sum(yy);
        out[4] = sum(yz);
        out[5] = sum(zz);
        for (; i < x.length; i++) {
            out[0] += x[i] * x[i];
            out[1] += x[i] * y[i];
            out[2] += x[i] * z[i];
            out[3] += y[i] * y[i];
            out[4] += y[i] * z[i];
            out[5] += z[i] * z[i];
        }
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
        if (columns < Math.max(4, LANES)) {
            ScalarKernels.INSTANCE.multiply(
                    rows, columns, depth, a, aAt, aRowStride, aColumnStride, b, bAt, bRowStride, c, cAt, cRowStride);
        } else {
            VectorProduct.multiply(
                    rows, columns, depth, a, aAt, aRowStride, aColumnStride, b, bAt, bRowStride, c, cAt, cRowStride);
        }
    }

    @Override
    public void reflectAtThreshold(double[] x, double[] dual, double threshold) {
        if (!HAS_FAST_MASKS) {
            PLAIN.reflectAtThreshold(x, dual, threshold);
            return;
        }
        DoubleVector thresholds = DoubleVector.broadcast(SPECIES, threshold);
        DoubleVector zero = DoubleVector.zero(SPECIES);
        for (int i = 0; i < x.length; i += LANES) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, x, i).add(DoubleVector.fromArray(SPECIES, dual, i));
            DoubleVector kept = zero.blend(sum, sum.compare(VectorOperators.LT, thresholds));
            kept.intoArray(dual, i);
            sum.sub(kept.add(kept)).intoArray(x, i);
        }
    }

    @Override
    public void addNegativeSums(double[] y, double[] z, double step, double[] sums, int at) {
        DoubleVector steps = DoubleVector.broadcast(SPECIES, step);
        DoubleVector squares = DoubleVector.zero(SPECIES);
        DoubleVector products = squares;
        DoubleVector oddSquares = squares;
        DoubleVector oddProducts = squares;
        // v - |v| is twice the negative part, and cheaper than a minimum that must respect NaN.
        int i = 0;
        for (; i + 2 * LANES <= y.length; i += 2 * LANES) {
            DoubleVector along = DoubleVector.fromArray(SPECIES, z, i);
            DoubleVector entry = along.fma(steps, DoubleVector.fromArray(SPECIES, y, i));
            DoubleVector negative = entry.sub(entry.abs());
            squares = negative.fma(negative, squares);
            products = negative.fma(along, products);
            along = DoubleVector.fromArray(SPECIES, z, i + LANES);
            entry = along.fma(steps, DoubleVector.fromArray(SPECIES, y, i + LANES));
            negative = entry.sub(entry.abs());
            oddSquares = negative.fma(negative, oddSquares);
            oddProducts = negative.fma(along, oddProducts);
        }
        double square = sum(squares.add(oddSquares));
        double product = sum(products.add(oddProducts));
        for (; i < y.length; i++) {
            double entry = y[i] + step * z[i];
            double negative = entry - Math.abs(entry);
            square += negative * negative;
            product += negative * z[i];
        }
        sums[at] += square / 4;
        sums[at + 1] += product / 2;
    }

    @Override
    public int advanceAndListNegatives(double[] y, double[] z, double step, int at, int length, int[] negatives) {
        if (!HAS_FAST_MASKS) {
            return PLAIN.advanceAndListNegatives(y, z, step, at, length, negatives);
        }
        int count = 0;
        for (int first = 0; first < length; first += WORD) {
            long signs = advanceWord(y, z, step, at + first, Math.min(WORD, length - first));
            int end = count + Long.bitCount(signs);
            // Four at a time, whether they are there or not: a loop of uneven length is mispredicted every time.
            do {
                for (int k = 0; k < LIST_SLACK; k++, signs &= signs - 1) {
                    negatives[count + k] = first + Long.numberOfTrailingZeros(signs);
                }
                count += LIST_SLACK;
            } while (count < end);
            count = end;
        }
        return count;
    }

    /** Returns a bit for each negative entry. JDK 17 has no fast way from a mask to a long, so this sums powers of two. */
    private static long advanceWord(double[] y, double[] z, double step, int at, int length) {
        DoubleVector steps = DoubleVector.broadcast(SPECIES, step);
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector signs = zero;
        for (int i = 0; i < length; i += LANES) {
            DoubleVector entry =
                    DoubleVector.fromArray(SPECIES, z, at + i).fma(steps, DoubleVector.fromArray(SPECIES, y, at + i));
            entry.intoArray(y, at + i);
            signs = signs.add(zero.blend(
                    DoubleVector.fromArray(SPECIES, POWERS_OF_TWO, i), entry.compare(VectorOperators.LT, zero)));
        }
        return (long) sum(signs);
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
        // Three vectors at a time. Past the end of a short row, the last one is simply computed again.
        for (int first = 0; first < width; first += 3 * LANES) {
            int second = Math.min(first + LANES, width - LANES);
            int third = Math.min(first + 2 * LANES, width - LANES);
            DoubleVector sum0 = DoubleVector.fromArray(SPECIES, target, targetAt + first);
            DoubleVector sum1 = DoubleVector.fromArray(SPECIES, target, targetAt + second);
            DoubleVector sum2 = DoubleVector.fromArray(SPECIES, target, targetAt + third);
            for (int k = 0; k < count; k++) {
                int row = list[k] * width;
                DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[weightsAt + list[k]]);
                sum0 = weight.fma(DoubleVector.fromArray(SPECIES, rows, row + first), sum0);
                sum1 = weight.fma(DoubleVector.fromArray(SPECIES, rows, row + second), sum1);
                sum2 = weight.fma(DoubleVector.fromArray(SPECIES, rows, row + third), sum2);
            }
            sum0.intoArray(target, targetAt + first);
            sum1.intoArray(target, targetAt + second);
            sum2.intoArray(target, targetAt + third);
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
        DoubleVector rowScales = DoubleVector.broadcast(SPECIES, rowScale);
        DoubleVector residuals = DoubleVector.zero(SPECIES);
        DoubleVector entries = residuals;
        DoubleVector scaledResiduals = residuals;
        DoubleVector scaledEntries = residuals;
        int i = 0;
        for (; i + LANES <= length; i += LANES) {
            DoubleVector entry = DoubleVector.fromArray(SPECIES, a, i);
            DoubleVector residual = entry.sub(DoubleVector.fromArray(SPECIES, b, bAt + i));
            DoubleVector scale =
                    DoubleVector.fromArray(SPECIES, scales, scalesAt + i).mul(rowScales);
            residuals = residual.fma(residual, residuals);
            entries = entry.fma(entry, entries);
            residual = residual.mul(scale);
            entry = entry.mul(scale);
            scaledResiduals = residual.fma(residual, scaledResiduals);
            scaledEntries = entry.fma(entry, scaledEntries);
        }
        sums[0] += sum(residuals);
        sums[1] += sum(entries);
        sums[2] += sum(scaledResiduals);
        sums[3] += sum(scaledEntries);
        ScalarKernels.addResidualSums(i, a, b, bAt, rowScale, scales, scalesAt, length, sums);
    }

    @Override
    public void multiplySparseRow(
            int[] indices, double[] values, int from, int to, double[] b, int width, double[] c, int cAt) {
        if (width < LANES) {
            ScalarKernels.INSTANCE.multiplySparseRow(indices, values, from, to, b, width, c, cAt);
            return;
        }
        // Two vectors at a time. At the end of the row they overlap, and write some entries twice.
        for (int done = 0; done < width; done += 2 * LANES) {
            int first = Math.min(done, width - LANES);
            int second = Math.min(done + LANES, width - LANES);
            DoubleVector sum0 = DoubleVector.zero(SPECIES);
            DoubleVector sum1 = sum0;
            for (int at = from; at < to; at++) {
                int row = indices[at] * width;
                DoubleVector weight = DoubleVector.broadcast(SPECIES, values[at]);
                sum0 = weight.fma(DoubleVector.fromArray(SPECIES, b, row + first), sum0);
                sum1 = weight.fma(DoubleVector.fromArray(SPECIES, b, row + second), sum1);
            }
            sum0.intoArray(c, cAt + first);
            sum1.intoArray(c, cAt + second);
        }
    }
}
