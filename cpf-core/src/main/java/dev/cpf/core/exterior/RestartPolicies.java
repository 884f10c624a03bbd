package dev.cpf.core.exterior;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.RestartPolicy;

/** The usual ways to go on after a descent that found no factor. */
public final class RestartPolicies {
    private RestartPolicies() {}

    /** Ends the attempt. */
    public static RestartPolicy none() {
        return restart -> false;
    }

    /** Starts again from -X, as Algorithm 3 does. */
    public static RestartPolicy negate() {
        return restart -> {
            double[] x = restart.point().data();
            for (int i = 0; i < x.length; i++) {
                x[i] = -x[i];
            }
            return true;
        };
    }

    /** Starts again from a random point, as section 6.3 does. */
    public static RestartPolicy random() {
        return restart -> {
            restart.randomize();
            return true;
        };
    }

    /** The paper's own choice: {@link #negate} for as many columns as the rank, {@link #random} for more. */
    public static RestartPolicy paper() {
        RestartPolicy square = negate();
        RestartPolicy wide = random();
        return restart -> (restart.point().columns() == restart.point().rows() ? square : wide).restart(restart);
    }

    /** Random restarts with budgets of {@code unit} iterations times 1, 1, 2, 1, 1, 2, 4, ... (Luby, Sinclair and Zuckerman). */
    public static RestartPolicy luby(long unit) {
        if (unit < 1) {
            throw new InvalidInputException("the unit of Luby's budgets must be at least 1, not " + unit);
        }
        RestartPolicy next = random();
        return new RestartPolicy() {
            @Override
            public boolean restart(Restart restart) {
                return next.restart(restart);
            }

            @Override
            public long budget(long descent, long limit) {
                long position = descent + 1;
                while ((position & (position + 1)) != 0) {
                    position -= Long.highestOneBit(position) - 1;
                }
                long multiple = (position + 1) / 2;
                return multiple > limit / unit ? limit : multiple * unit;
            }
        };
    }
}
