package dev.cpf.lab.functions;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The default minimizer against other libraries' conjugate gradients, in evaluations. */
class PeerComparisonTest {
    private static final List<TestFunction> STANDARD = Arrays.stream(TestFunction.values())
            .filter(function -> function.number() <= 22 && function != TestFunction.WATSON)
            .toList();

    @Test
    void needsAtMostHalfOfCommonsMathsEvaluations() {
        List<TestProblem> problems = problems(STANDARD);

        assertBeats(Contestants.ours(problems), Contestants.commonsMath(problems), 0.5);
    }

    @Test
    @Tag("full")
    void needsNoMoreThanSciPys() throws IOException {
        List<TestProblem> problems = problems(STANDARD);

        assertBeats(Contestants.ours(problems), Contestants.scipy(problems), 1);
    }

    private static void assertBeats(List<OptionalInt> ours, List<OptionalInt> theirs, double ratio) {
        assertThat(Contestants.solved(theirs))
                .as("a peer that was run properly solves most")
                .isGreaterThan(10);
        assertThat(Contestants.solved(ours)).isGreaterThanOrEqualTo(Contestants.solved(theirs));
        assertThat(Contestants.ratio(ours, theirs)).isLessThanOrEqualTo(ratio);
    }

    private static List<TestProblem> problems(List<TestFunction> functions) {
        return functions.stream().map(TestFunction::problem).toList();
    }
}
