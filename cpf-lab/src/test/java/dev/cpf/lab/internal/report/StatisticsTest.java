package dev.cpf.lab.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.cpf.lab.internal.plan.Published;
import dev.cpf.lab.internal.results.Row;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
    private static Row row(double error, double seconds) {
        return new Row(0, "", error, 0, 0, 0, 0, 0, seconds, 0, "", "");
    }

    /** The expected values are SciPy's, from binomtest's Wilson interval and fisher_exact. */
    @ParameterizedTest
    @CsvSource({
        "7,20,45,4000,0.1811918,0.5671457,0.500211",
        "0,10,73,100,0.0000000,0.2775328,7.42746e-06",
        "10,10,100,100,0.7224672,1.0000000,1",
        "0,5,0,80,0.0000000,0.4344825,1",
        "66,72,97.8,360,0.8298764,0.9612476,0.01732"
    })
    void ratesAgreeWithSciPy(int solved, int runs, double percent, int others, double low, double high, double p) {
        Rate rate = new Rate(solved, runs);
        assertThat(rate.interval().getLowerBound()).isCloseTo(low, within(1e-6));
        assertThat(rate.interval().getUpperBound()).isCloseTo(high, within(1e-6));
        assertThat(rate.against(new Published("", "", Published.Measure.SUCCESS, 0, others, percent)))
                .isCloseTo(p, withinPercentage(0.01));
    }

    @Test
    void aQuickFailureSetsNoStandardInAProfile() {
        List<List<Row>> contests = List.of(
                List.of(row(0, 6), row(0, 2)), List.of(row(0, 5), row(1, 1)), List.of(row(1, 1), row(Double.NaN, 1)));
        assertThat(Plots.ratios(contests, 0, 0.5, Row::seconds)).containsExactly(1, 3);
        assertThat(Plots.ratios(contests, 1, 0.5, Row::seconds)).containsExactly(1);
    }

    @ParameterizedTest
    @CsvSource({
        "0,0",
        "97.8,97.8",
        "191275.9,191276",
        "0.00123456,0.00123",
        "2.5e-5,2.5e-5",
        "1e-13,1e-13",
        "10,10",
        "NaN,''"
    })
    void figuresAreShort(double value, String text) {
        assertThat(Figures.rounded(value)).isEqualTo(text);
    }

    @Test
    void textStaysTextInLatexAndSpreadsheets() {
        Table table = new Table(List.of("a_b", "%"), List.of(List.of("=\\x{1},\n&", "-2")));
        assertThat(table.toLatex()).contains("{lr}", "a\\_b & \\% \\\\", "=\\textbackslash{}x\\{1\\}, \\& & -2 \\\\");
        assertThat(table.toCsv()).isEqualTo("a_b,%\n\"'=\\x{1}, &\",-2\n");
    }
}
