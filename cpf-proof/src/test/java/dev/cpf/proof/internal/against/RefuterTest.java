package dev.cpf.proof.internal.against;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.proof.Samples;
import dev.cpf.proof.certificate.ExactMatrix;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefuterTest {
    @ParameterizedTest
    @ValueSource(strings = {"not-cp-nie", "not-cp-positive", "not-cp-salce-zanardo"})
    void smallMatricesFallToTheLeastEffort(String name) {
        assertThat(refute(Samples.published(name), 1e-12, 0).orElseThrow()).contains("checked in exact arithmetic");
    }

    /** Lowering the off-diagonal entries to those of Duer and Still's matrix is a scaled error of 0.0091. */
    @Test
    void theBoundIsTrueAndTheToleranceIsRespected() {
        ExactMatrix a = Samples.published("not-cp-positive");
        double bound = Double.parseDouble(refute(a, 1e-3, 0).orElseThrow().replaceAll(".*at least ", ""));
        assertThat(bound).isBetween(1e-3, 0.0091);
        assertThat(refute(a, 0.01, 1)).isEmpty();
    }

    @Test
    void theRowsOfAHiddenSubmatrixAreNamed() {
        ExactMatrix a = Samples.directSum(Samples.published("zero-row"), Samples.published("not-cp-nie"));
        assertThat(refute(a, 1e-12, 0).orElseThrow()).contains("on rows 5, 6, 7, 8, 9,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"duer-still", "zhang-li-a1", "zhang-li-a2", "zhang-li-a4", "bsu-8", "so-xu"})
    void completelyPositiveMatricesAreLeftAlone(String name) {
        assertThat(refute(Samples.published(name), 1e-12, 1)).isEmpty();
    }

    @Test
    void aStoppedSearchFindsNothing() {
        assertThat(Refuter.refute(Samples.doubles(Samples.published("not-cp-nie")), 1e-12, 0, 9, () -> true))
                .isEmpty();
    }

    private static Optional<String> refute(ExactMatrix a, double tolerance, int effort) {
        return Refuter.refute(Samples.doubles(a), tolerance, 0, effort, () -> false);
    }
}
