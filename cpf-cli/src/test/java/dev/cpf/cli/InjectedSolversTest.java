package dev.cpf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.name.Names;
import dev.cpf.api.DenseMatrix;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.minimize.Minimizer;
import dev.cpf.io.MatrixFiles;
import dev.cpf.lab.families.Family;
import dev.cpf.lab.functions.TestFunction;
import dev.cpf.lab.functions.TestProblem;
import dev.cpf.solvers.CpfModule;
import dev.cpf.solvers.Plugins;
import dev.cpf.solvers.config.Configuration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An injector and the command line follow one description of each solver, so they write the same bytes. */
class InjectedSolversTest {
    private final DenseMatrix a = Family.named("planted")
            .with(Map.of("order", "8", "rank", "3", "sparsity", "0.2"))
            .generate(1)
            .matrix();
    private final Injector injector = Guice.createInjector(new CpfModule(Configuration.empty()));

    @TempDir
    private Path folder;

    private Path input;
    private Path output;

    @BeforeEach
    void writeInput() {
        input = folder.resolve("A.npy");
        output = folder.resolve("command.npy");
        MatrixFiles.write(input, a);
    }

    private void assertWritten(DenseMatrix injected, String solver) throws IOException {
        Path file = folder.resolve("injected.npy");
        MatrixFiles.write(file, injected);
        assertThat(output).as(solver).hasSameBinaryContentAs(file);
        Files.delete(output);
    }

    @Test
    void everyNamedFactorizer() throws IOException {
        Set<DenseMatrix> variants = new HashSet<>();
        for (String name : Plugins.builtIn().names(Factorizer.class)) {
            Run.cpf("factor", input, "--solver", name, "-o", output);
            DenseMatrix factor = injector.getInstance(Key.get(Factorizer.class, Names.named(name)))
                    .factor(a)
                    .factor();
            assertWritten(factor, name);
            if (name.startsWith("repm-")) {
                variants.add(factor);
            }
        }
        assertThat(variants).hasSize(4);
    }

    @Test
    void everyNamedMinimizer() throws IOException {
        TestProblem wood = TestFunction.WOOD.problem();
        for (String name : Plugins.builtIn().names(Minimizer.class)) {
            Run.cpf("minimize", "wood", "--solver", name, "-o", output);
            Minimizer minimizer = injector.getInstance(Key.get(Minimizer.class, Names.named(name)));
            assertWritten(
                    DenseMatrix.wrap(
                            4,
                            1,
                            minimizer.minimize(wood.objective(), wood.start()).point()),
                    name);
        }
    }

    @Test
    void theConfiguredFactorizer() throws IOException {
        Run.cpf(
                "factor",
                input,
                "--solver",
                "repm-mprp",
                "--seed",
                7,
                "--columns",
                4,
                "--set",
                "direction.nu=2",
                "-o",
                output);
        Configuration same = Configuration.parse("solver=repm-mprp", "seed=7", "columns=4", "direction.nu=2");
        Factorizer solver = Guice.createInjector(new CpfModule(same)).getInstance(Factorizer.class);
        assertWritten(solver.factor(a).factor(), "configured");
    }
}
