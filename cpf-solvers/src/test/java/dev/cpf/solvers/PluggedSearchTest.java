package dev.cpf.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorSearch;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** One search, as a solver and as a stage of {@code auto}. */
class PluggedSearchTest {
    private static final double[][] B = {{1, 1, 0}, {0, 1, 1}, {1, 0, 1}, {2, 1, 0}, {0, 2, 1}, {1, 0, 2}, {3, 0, 1}};

    private static final Catalogue CATALOGUE = Plugins.builtIn().with(List.of(oracle("oracle", "scale")));

    /** Spends its whole budget, then offers a multiple of B. */
    private static Part<FactorSearch> oracle(String name, String parameter) {
        return Part.builder(FactorSearch.class, name, "knows the answer")
                .add(Parameter.real(parameter, 1, "multiple of B"))
                .build(given -> attempt -> {
                    boolean goesOn = true;
                    while (goesOn) {
                        goesOn = attempt.iterated(0);
                    }
                    DenseMatrix b = DenseMatrix.of(B);
                    Arrays.setAll(b.data(), at -> given.real(parameter) * b.data()[at]);
                    attempt.offer(b);
                });
    }

    private static DenseMatrix product() {
        DenseMatrix a = DenseMatrix.zeros(B.length, B.length);
        for (int k = 0; k < 3; k++) {
            for (int at = 0; at < a.data().length; at++) {
                a.data()[at] += B[at / B.length][k] * B[at % B.length][k];
            }
        }
        return a;
    }

    private static Factorization factor(String... settings) {
        return Cpf.of(Configuration.parse(settings), CATALOGUE).withThreads(1).solve(FactorProblem.of(product()));
    }

    @Test
    void itIsASolverWithItsOwnKeys() {
        assertThat(factor("solver=oracle").factor()).isEqualTo(DenseMatrix.of(B));
        Factorization doubled = factor("solver=oracle", "scale=2", "columns=3", "attempts=2", "descent-iterations=5");
        assertThat(doubled.status()).isEqualTo(FactorStatus.NOT_FOUND);
        assertThat(doubled.relativeError()).isBetween(3 - 1e-14, 3 + 1e-14);
        assertThat(doubled.iterations()).isEqualTo(10);
    }

    @Test
    void itIsAStageOnlyWhenSwitchedOn() {
        assertThat(factor().factor()).isEqualTo(Cpf.factor(product()).factor());
        Factorization staged = factor("stages.oracle=true", "stages.cholesky=false", "stages.symmetric-root=false");
        assertThat(staged.stage()).isEqualTo("oracle");
        assertThat(staged.factor()).isEqualTo(DenseMatrix.of(B));
    }

    @Test
    void theOtherStagesGoOnWhereItFails() {
        Factorization result = factor(
                "stages.oracle=true", "stages.oracle.scale=2", "stages.cholesky=false", "stages.symmetric-root=false");
        assertThat(result.status()).isEqualTo(FactorStatus.FACTORED);
        assertThat(result.stage()).isNotEqualTo("oracle");
    }

    @Test
    void itsKeysAreRecordedAndChecked() {
        Configuration recorded = CATALOGUE
                .resolve(Factoring.job(), Configuration.parse("stages.oracle=on"))
                .configuration();
        assertThat(recorded.asMap()).containsEntry("stages.oracle", "true").containsEntry("stages.oracle.scale", "1.0");
        assertThat(CATALOGUE.resolve(Factoring.job(), recorded).configuration()).isEqualTo(recorded);
        assertThatThrownBy(() -> factor("stages.oracle.scale=2")).hasMessageContaining("for stages.oracle false");
        assertThatThrownBy(() -> factor("stages.oracle=2")).hasMessageContaining("true or false");
    }

    @Test
    void namesAndKeysThatAreTakenAreRefused() {
        assertThatThrownBy(() -> CATALOGUE.with(List.of(oracle("repm", "scale"))))
                .hasMessageContaining("named 'repm'");
        assertThatThrownBy(() -> CATALOGUE.with(List.of(oracle("other", "attempts"))))
                .hasMessageContaining("'attempts'");
        assertThatThrownBy(() -> CATALOGUE
                        .with(List.of(oracle("witness", "scale")))
                        .resolve(Factoring.job(), Configuration.empty()))
                .hasMessageContaining("stages.witness is taken");
    }
}
