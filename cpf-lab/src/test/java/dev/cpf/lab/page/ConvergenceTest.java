package dev.cpf.lab.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.descent.Progress;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConvergenceTest {
    private static final DenseMatrix ONE = DenseMatrix.identity(1, 1);

    private final Convergence record = new Convergence();

    private void descend(int attempt, double... values) {
        for (int k = 0; k < values.length; k++) {
            record.iterated(attempt, progress(values[k]));
        }
    }

    private static Progress progress(double value) {
        return (Progress) Proxy.newProxyInstance(
                Progress.class.getClassLoader(), new Class<?>[] {Progress.class}, (self, method, arguments) -> value);
    }

    private String page(FactorStatus status) {
        Factorization result = Factorization.builder(status, 1)
                .samples(List.of(ONE), 0, 0)
                .stage("merging")
                .build();
        return ResultPage.of(FactorProblem.of(ONE), result).convergence(record).toHtml();
    }

    @Test
    void failedAttemptsAreNotShownAsTheWayToAFactor() {
        descend(0, 1, 0.1, 0.01);
        record.improved(0.1, 2);
        record.improved(4e-16, 1);
        descend(1, 1, 0.2, 0.02);

        assertThat(page(FactorStatus.FACTORED))
                .contains("error of the best factor", "stage merging", "2 attempts did not reach it")
                .doesNotContain("Objective");
        assertThat(page(FactorStatus.NOT_FOUND)).contains("Objective");
    }

    @Test
    void theSuccessfulDescentEndsWhereItSucceeded() {
        descend(0, 1, 1e-10, 1e-30);
        record.improved(4e-16, 2);
        descend(0, 1, 0.5);

        assertThat(record.successful(6))
                .singleElement()
                .extracting(Curve::lastValue)
                .isEqualTo(1e-30);
    }
}
