package dev.cpf.core.descent;

import dev.cpf.api.descent.Objective;
import dev.cpf.api.descent.Progress;
import dev.cpf.api.run.RunListener;
import dev.cpf.api.run.RunOptions;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Objectives for the tests of this package. */
final class Functions {
    static final Objective ROSENBROCK = (x, g) -> {
        double value = 0;
        for (int i = 0; i < x.length; i += 2) {
            double valley = x[i + 1] - x[i] * x[i];
            g[i] = -400 * x[i] * valley - 2 * (1 - x[i]);
            g[i + 1] = 200 * valley;
            value += 100 * valley * valley + (1 - x[i]) * (1 - x[i]);
        }
        return value;
    };

    private Functions() {}

    static double[] start() {
        return new double[] {-1.2, 1};
    }

    /** A listener that sees each iteration. */
    static RunOptions watching(Consumer<Progress> watcher) {
        return RunOptions.defaults().withListener(new RunListener() {
            @Override
            public boolean wantsIterations() {
                return true;
            }

            @Override
            public void iterated(int attempt, Progress progress) {
                watcher.accept(progress);
            }
        });
    }

    static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    }
}
