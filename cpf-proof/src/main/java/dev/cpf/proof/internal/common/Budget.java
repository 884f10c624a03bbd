package dev.cpf.proof.internal.common;

import dev.cpf.api.run.Kernel;
import java.util.function.BooleanSupplier;

/** Counts work, so that a search ends at the same point on every machine, and watches a stop signal. */
public final class Budget {
    private final BooleanSupplier stop;
    private final Kernel kernel;
    private long left;

    /** Thrown through a search when the stop signal is raised. */
    public static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1;

        Stopped() {
            super("stopped", null, false, false);
        }
    }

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
