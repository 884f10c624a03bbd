package dev.cpf.core.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorSearch;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.run.RunOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SearchFactorizerTest {
    private static final RunOptions SERIAL = RunOptions.defaults().withThreads(1);

    /** Turns a root of rank 2 by a random angle. */
    private static final FactorSearch GUESS = attempt -> {
        DenseMatrix w = attempt.root();
        double angle = attempt.random().nextDouble(2 * Math.PI);
        DenseMatrix b = DenseMatrix.zeros(w.rows(), 2);
        for (int i = 0; i < w.rows(); i++) {
            b.set(i, 0, Math.max(0, w.get(i, 0) * Math.cos(angle) - w.get(i, 1) * Math.sin(angle)));
            b.set(i, 1, Math.max(0, w.get(i, 0) * Math.sin(angle) + w.get(i, 1) * Math.cos(angle)));
        }
        attempt.offer(b);
    };

    private static FactorProblem problem(double[]... rows) {
        return FactorProblem.of(DenseMatrix.of(rows));
    }

    private static Factorization once(FactorSearch search) {
        return SearchFactorizer.of("mine", search)
                .withAttempts(1)
                .withDescentIterations(7)
                .factor(problem(new double[] {2, 1}, new double[] {1, 2}).withColumns(Columns.exactly(2)), SERIAL);
    }

    @Test
    void racesToTheSameFactorOnAnyThreadsAndRestoresZeroRowsAndColumns() {
        FactorProblem problem = problem(new double[] {2, 0, 1}, new double[3], new double[] {1, 0, 2})
                .withColumns(Columns.exactly(3))
                .withSamples(3);
        Factorization serial = SearchFactorizer.of("guess", GUESS).factor(problem, SERIAL);
        assertThat(serial.status()).isEqualTo(FactorStatus.FACTORED);
        assertThat(serial.stage()).isEqualTo("guess");
        assertThat(serial.attempts()).isGreaterThan(3);
        double[][] b = serial.factor().toArray();
        assertThat(b[1]).containsExactly(0, 0, 0);
        assertThat(b[0][0] * b[2][0] + b[0][1] * b[2][1]).isCloseTo(1, within(1e-14));
        assertThat(SearchFactorizer.of("guess", GUESS)
                        .factor(problem, SERIAL.withThreads(4))
                        .samples())
                .hasSize(3)
                .isEqualTo(serial.samples());
    }

    @Test
    void theChecksAnswerBeforeTheSearchRuns() {
        AtomicInteger calls = new AtomicInteger();
        SearchFactorizer solver = SearchFactorizer.of("mine", attempt -> calls.incrementAndGet());
        assertThat(solver.factor(problem(new double[] {1, 2}, new double[] {2, 1}), SERIAL)
                        .status())
                .isEqualTo(FactorStatus.NOT_CP);
        assertThatThrownBy(() -> solver.factor(problem(new double[] {1, 0}, new double[] {0.5, 1}), SERIAL))
                .hasMessageContaining("symmetric");
        assertThat(calls).hasValue(0);
    }

    @Test
    void theErrorIsOfWhatWasOfferedAgainstWhatWasGiven() {
        Factorization result = once(attempt -> {
            DenseMatrix identity = DenseMatrix.identity(2, 2);
            System.arraycopy(
                    identity.data(), 0, attempt.matrix().orElseThrow().toDense().data(), 0, 4);
            System.arraycopy(identity.data(), 0, attempt.root().data(), 0, 4);
            attempt.offer(DenseMatrix.wrap(2, 1, new double[] {Double.NaN, 1}));
            attempt.offer(identity);
            Arrays.fill(identity.data(), 9);
        });
        assertThat(result.status()).isEqualTo(FactorStatus.NOT_FOUND);
        assertThat(result.factor()).isEqualTo(DenseMatrix.identity(2, 2));
        assertThat(result.relativeError()).isCloseTo(2 / Math.sqrt(10), within(1e-15));
    }

    @Test
    void iterationsAreCountedAndLimited() {
        assertThat(once(attempt -> {
                            double value = 1;
                            while (attempt.iterated(value)) {
                                value /= 2;
                            }
                        })
                        .iterations())
                .isEqualTo(7);
    }

    @Test
    void openColumnsWiden() {
        List<Integer> widths = new ArrayList<>();
        SearchFactorizer.of("mine", attempt -> widths.add(attempt.columns()))
                .withAttempts(2)
                .factor(FactorProblem.of(DenseMatrix.identity(3, 3)), SERIAL);
        assertThat(widths).containsExactly(3, 4, 6, 6);
    }

    @Test
    void anUnfitOfferNamesTheSearch() {
        for (DenseMatrix unfit : List.of(
                DenseMatrix.zeros(3, 2), DenseMatrix.zeros(2, 3), DenseMatrix.wrap(2, 1, new double[] {1, -1}))) {
            assertThatThrownBy(() -> once(attempt -> attempt.offer(unfit)))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("the search mine offered");
        }
    }
}
