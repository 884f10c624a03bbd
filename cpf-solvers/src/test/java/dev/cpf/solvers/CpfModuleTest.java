package dev.cpf.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Stage;
import com.google.inject.multibindings.ProvidesIntoSet;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import com.google.inject.util.Modules;
import dev.cpf.api.DenseMatrix;
import dev.cpf.api.descent.BetaRule;
import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.LineSearch;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorSearch;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.factor.RestartPolicy;
import dev.cpf.api.minimize.Minimizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.directions.Directions;
import dev.cpf.solvers.plugin.Plugin;
import dev.cpf.solvers.searches.MoreThuente;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CpfModuleTest {
    private static final DenseMatrix A =
            DenseMatrix.of(new double[][] {{14, 4, 5, 9}, {4, 5, 1, 6}, {5, 1, 10, 1}, {9, 6, 1, 11}});
    private static final double[] START = {-1.2, 1};
    private static final Module HESTENES_STIEFEL =
            binder -> binder.bind(DirectionRule.class).toInstance(Directions.hestenesStiefel());

    private static double valley(double[] x, double[] gradient) {
        double across = x[1] - x[0] * x[0];
        gradient[0] = -40 * across * x[0] - 2 * (1 - x[0]);
        gradient[1] = 20 * across;
        return 10 * across * across + (1 - x[0]) * (1 - x[0]);
    }

    private static Injector injector(Module own, String... settings) {
        return Guice.createInjector(Stage.PRODUCTION, new CpfModule(Configuration.parse(settings)), own);
    }

    private static <T> Key<T> named(Class<T> type, String name) {
        return Key.get(type, Names.named(name));
    }

    private static DenseMatrix factor(String... settings) {
        return Cpf.factor(A, settings).factor();
    }

    private static DenseMatrix factor(Injector injector) {
        return injector.getInstance(Factorizer.class).factor(A).factor();
    }

    private static double[] minimizer(String... settings) {
        return Cpf.minimize(CpfModuleTest::valley, START, settings).point();
    }

    private static double[] minimizer(Injector injector) {
        return injector.getInstance(Minimizer.class)
                .minimize(CpfModuleTest::valley, START)
                .point();
    }

    static final class Research {
        @Inject
        @Named("repm-fr")
        Factorizer variant;
    }

    @Test
    void everyPartIsBoundByName() {
        Injector injector = injector(Modules.EMPTY_MODULE);
        assertThat(Plugins.builtIn().parts().values().stream().flatMap(List::stream))
                .hasSizeGreaterThan(40)
                .allMatch(part -> part.type().isInstance(injector.getInstance(named(part.type(), part.name()))));
    }

    @Test
    void plainBindingsGoIntoTheUnnamedSolversAlone() {
        Injector injector = injector(
                Modules.combine(
                        HESTENES_STIEFEL,
                        binder -> binder.bind(LineSearch.class).toInstance(new MoreThuente())),
                "solver=repm-fr");
        DenseMatrix expected = factor("solver=repm", "direction=hs", "line-search=more-thuente");
        assertThat(factor(injector)).isEqualTo(expected).isNotEqualTo(factor("solver=repm-fr"));
        assertThat(injector.getInstance(Cpf.class).solve(FactorProblem.of(A)).factor())
                .isEqualTo(expected);
        assertThat(minimizer(injector))
                .isEqualTo(minimizer("direction=hs", "line-search=more-thuente"))
                .isNotEqualTo(minimizer());
        assertThat(injector.getInstance(Research.class).variant.factor(A).factor())
                .isEqualTo(factor("solver=repm-fr"));
    }

    @Test
    void aBindingReplacesAConfiguredPartWithItsParameters() {
        assertThat(minimizer(injector(HESTENES_STIEFEL, "direction=lbfgs", "direction.memory=3")))
                .isEqualTo(minimizer("direction=hs"));
    }

    @Test
    void aBoundRestartPolicyIsAsked() {
        AtomicInteger asked = new AtomicInteger();
        RestartPolicy giveUp = restart -> asked.incrementAndGet() < 0;
        factor(injector(
                binder -> binder.bind(RestartPolicy.class).toInstance(giveUp),
                "solver=repm",
                "columns=4",
                "attempts=1",
                "descent-iterations=1",
                "tolerance=1e-300"));
        assertThat(asked).hasValue(1);
    }

    @Test
    void variantsTakeTheirPartsFromTheNamedBindings() {
        Module swap = binder -> {
            binder.bind(named(DirectionRule.class, "fr")).toInstance(Directions.hestenesStiefel());
            binder.bind(named(DirectionRule.class, "lbfgs")).toInstance(Directions.hestenesStiefel());
        };
        Configuration tuned = Configuration.parse("direction=lbfgs", "direction.memory=2");
        Injector injector =
                Guice.createInjector(Modules.override(new CpfModule(tuned)).with(swap));
        assertThat(injector.getInstance(Research.class).variant.factor(A).factor())
                .isEqualTo(factor("solver=repm", "direction=hs"));
        assertThat(minimizer(injector)).isEqualTo(minimizer("direction=lbfgs", "direction.memory=2"));
    }

    @Test
    void metersTellTheVariantsApart() {
        MeterRegistry registry = new SimpleMeterRegistry();
        Injector injector = injector(Modules.combine(
                HESTENES_STIEFEL, binder -> binder.bind(MeterRegistry.class).toInstance(registry)));
        long iterations = injector.getInstance(Minimizer.class)
                .minimize(CpfModuleTest::valley, START)
                .iterations();
        injector.getInstance(Research.class).variant.factor(A);
        injector.getInstance(Cpf.class).solve(FactorProblem.of(A));
        assertThat(registry.get("cpf.iterations")
                        .tags("solver", "ncg", "direction", "injected")
                        .counter()
                        .count())
                .isEqualTo((double) iterations);
        assertThat(registry.get("cpf.runs")
                        .tags("solver", "repm-fr", "direction", "fr")
                        .timer()
                        .count())
                .isOne();
        assertThat(registry.get("cpf.runs").tags("solver", "auto").timer().count())
                .isOne();
    }

    @Test
    void theCallsOwnOptionsWinOverConfiguredOnes() {
        Injector injector = injector(Modules.EMPTY_MODULE, "solver=repm", "seed=5", "columns=5");
        assertThat(factor(injector)).isEqualTo(factor("solver=repm", "seed=5", "columns=5"));
        assertThat(injector.getInstance(Factorizer.class)
                        .factor(FactorProblem.of(A), RunOptions.defaults().withSeed(6))
                        .factor())
                .isEqualTo(factor("solver=repm", "seed=6", "columns=5"))
                .isNotEqualTo(factor(injector));
    }

    @Test
    void eachJobTakesItsKeysAndNoneTakesAMisspelling() {
        Injector both = injector(Modules.EMPTY_MODULE, "columns=5", "stop.iterations=2", "direction=dy");
        assertThat(factor(both)).isEqualTo(factor("columns=5", "direction=dy"));
        assertThat(minimizer(both)).isEqualTo(minimizer("stop.iterations=2", "direction=dy"));
        assertThat(minimizer(
                        injector(Modules.EMPTY_MODULE, "solver=repm", "direction.kappa=9", "line-search=more-thuente")))
                .isEqualTo(minimizer("line-search=more-thuente"));
        for (String mistake : List.of("directoin=fr", "solver=rpem", "direction.memry=3")) {
            Injector injector = injector(Modules.EMPTY_MODULE, mistake);
            assertThatThrownBy(() -> factor(injector)).rootCause().hasMessageContaining("unknown");
            assertThatThrownBy(() -> minimizer(injector)).rootCause().hasMessageContaining("unknown");
        }
        assertThatThrownBy(() -> factor(injector(Modules.EMPTY_MODULE, "solver=cd", "direction=fr")))
                .rootCause()
                .hasMessageContaining("unknown key 'direction' for solver cd");
    }

    private static Plugin adding(Part<?> part) {
        return new Plugin() {
            @Override
            protected void configure() {
                add(part);
            }
        };
    }

    @Test
    void aPluginsSearchIsANamedSolver() {
        FactorSearch diagonal = attempt -> attempt.offer(DenseMatrix.identity(2, 2));
        Injector injector = injector(adding(Part.of(FactorSearch.class, "identity", "offers I", diagonal)));
        assertThat(injector.getInstance(named(Factorizer.class, "identity"))
                        .factor(DenseMatrix.identity(2, 2))
                        .stage())
                .isEqualTo("identity");
    }

    @Test
    void aNamedPartCanBeInjectedIntoAPlugInOrBoundPlainly() {
        Plugin wrapping = new Plugin() {
            @ProvidesIntoSet
            Part<?> alias(@Named("fr") DirectionRule rule) {
                return Part.of(DirectionRule.class, "alias", "fr again", rule);
            }
        };
        Module link = binder -> binder.bind(DirectionRule.class).to(named(DirectionRule.class, "fr"));
        assertThat(minimizer(injector(wrapping, "direction=alias")))
                .isEqualTo(minimizer("direction=fr"))
                .isEqualTo(minimizer(injector(link)));
        Injector child =
                Guice.createInjector(HESTENES_STIEFEL).createChildInjector(new CpfModule(Configuration.empty()));
        assertThat(minimizer(child)).isEqualTo(minimizer("direction=hs"));
    }

    @Test
    void aNameThatIsTakenIsRefusedInPlainWords() {
        BetaRule none = turn -> 0;
        assertThatThrownBy(() -> injector(adding(Part.of(DirectionRule.class, "fr", "again", none))))
                .rootCause()
                .hasMessage("two parts of the kind direction are named 'fr'");
    }
}
