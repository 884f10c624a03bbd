package dev.cpf.solvers.approximate;

import dev.cpf.core.internal.pipeline.OrderedRace;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The best of the attempts so far, up to the first success. */
final class Standings implements OrderedRace.Judge<Trial> {
    private final Descender descender;
    private @Nullable Trial best;
    private double worst;
    private int attempts;
    private long iterations;

    Standings(Descender descender) {
        this.descender = descender;
    }

    @Override
    public boolean isFinal(Trial trial) {
        return trial.isSuccess();
    }

    @Override
    public boolean take(Trial trial) {
        attempts++;
        iterations += trial.iterations();
        worst = Math.max(worst, trial.squaredError());
        if (best == null || trial.isSuccess() || trial.squaredError() < best.squaredError()) {
            best = trial;
            if (Double.isFinite(trial.squaredError())) {
                descender
                        .listener()
                        .improved(
                                descender.relativeError(trial.squaredError()),
                                trial.factor().columns());
            }
        }
        return trial.isSuccess();
    }

    Trial best() {
        return Objects.requireNonNull(best);
    }

    /** Whether every attempt came within this squared error of the best. */
    boolean agreeWithin(double margin) {
        return worst <= best().squaredError() + margin;
    }

    int attempts() {
        return attempts;
    }

    long iterations() {
        return iterations;
    }
}
