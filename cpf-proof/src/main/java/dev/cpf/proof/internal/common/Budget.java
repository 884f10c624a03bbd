package dev.cpf.proof.internal.common;

import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Stopped;
import java.util.function.BooleanSupplier;

/** Counts work, so that a search ends at the same point on every machine, and watches a stop signal. */
public final class Budget {
    /** Multiply-adds from which loading the vector kernels pays. */
    private static final double VECTOR_WORK = 3e6;

    /** For steps on a few rows, which need no stopping. Nothing is spent from it. */
    public static final Budget UNLIMITED = new Budget(Long.MAX_VALUE, () -> false, Kernel.SCALAR);

    private final BooleanSupplier stop;
    private final Kernel kernel;
    private long left;

    private Budget(long work, BooleanSupplier stop, Kernel kernel) {
        this.kernel = kernel;
        this.left = work;
        this.stop = stop;
    }

    /** About three million multiplications at effort 0, and four times as many for each level above. */
    public static Budget of(int effort, BooleanSupplier stop) {
        return new Budget(3_000_000L << (2 * Math.min(effort, 16)), stop, Kernel.VECTOR);
    }

    /** The same budget, for work that is to be done with these kernels. */
    public Budget withKernel(Kernel wanted) {
        return new Budget(left, stop, wanted);
    }

    public Kernel kernel() {
        return kernel;
    }

    /** A separate budget with this share of the work that is left here. */
    public Budget share(double fraction) {
        return new Budget((long) (left * fraction), stop, kernel);
    }

    /** The configured kernels, throwing {@link Stopped} on this budget's signal. A small job gets plain loops. */
    public LinearAlgebra algebraFor(double work) {
        return LinearAlgebra.serial(work < VECTOR_WORK ? Kernel.SCALAR : kernel).until(stop);
    }

    public void spend(long work) {
        left -= work;
        checkStop();
    }

    public void checkStop() {
        if (stop.getAsBoolean()) {
            throw new Stopped();
        }
    }

    public long left() {
        return left;
    }

    public boolean isSpent() {
        return left <= 0;
    }
}
