package dev.cpf.solvers.descent;

import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.LineSearch;
import dev.cpf.api.descent.Objective;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.descent.Descent;
import dev.cpf.solvers.Plugins;
import dev.cpf.solvers.config.Configuration;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Descents put together by name, so that the tests cover the wiring too and miss no registered part. */
final class Named {
    private Named() {}

    static Descent descent(String... settings) {
        return (Descent) Plugins.builtIn()
                .resolve(Minimizing.job(), Configuration.parse(settings))
                .solver();
    }

    static List<String> directions() {
        return Plugins.builtIn().names(DirectionRule.class);
    }

    static List<String> searches() {
        return Plugins.builtIn().names(LineSearch.class);
    }

    static RunOptions scalar() {
        return RunOptions.defaults().withKernel(Kernel.SCALAR);
    }

    static Objective ofOneVariable(DoubleUnaryOperator value, DoubleUnaryOperator slope) {
        return (x, g) -> {
            g[0] = slope.applyAsDouble(x[0]);
            return value.applyAsDouble(x[0]);
        };
    }
}
