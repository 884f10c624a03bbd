package dev.cpf.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cpf.api.Rounding;
import dev.cpf.io.internal.common.Ratio;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrecisionTest {
    private static final ReadOptions EXACT =
            ReadOptions.builder().exact(true).rectangular(true).build();

    @Test
    void exactValuesAreInLowestTerms() {
        SplittableRandom random = new SplittableRandom(5);
        for (int trial = 0; trial < 2000; trial++) {
            double binary = Math.scalb((double) random.nextInt(-999, 999), random.nextInt(-1080, 1010));
            BigDecimal decimal = BigDecimal.valueOf(125L * random.nextInt(-999, 999), random.nextInt(12));
            assertThat(Ratio.of(binary)).isEqualTo(reduced(new BigDecimal(binary)));
            assertThat(Ratio.of(decimal)).isEqualTo(reduced(decimal));
        }
    }

    private static Ratio reduced(BigDecimal value) {
        return Ratio.of(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "123456,7\n7,1",
                "1.000000,2.000000\n2.000000,9.000000",
                "1/3 0.12345\n0.12345 1",
                "0.123,1.5\n1.5,0.00999",
                ",1.2345,2.3456\n1.2345,1,0.5\n2.3456,0.5,1",
                "1.20e+01 1e5\n1e5 1",
                "0.1234567890123456 1\n1 1"
            })
    void integersFractionsAndShortOrFullNumbersAreExact(String text) {
        assertThat(Samples.read(text).rounding().isNone()).isTrue();
    }

    @Test
    void fixedDecimalsAreRoundedHoweverLongTheLargestEntryIs() {
        Rounding rounding = Samples.read("98765432109.123456 1217.150312\n1217.150312 0.000015")
                .rounding();
        assertThat(rounding.bound(0.000015)).isBetween(4.9e-7, 5.1e-7);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 6, 9})
    void theBoundCoversTheRoundingAndLittleMore(int digits) {
        checkBound(
                value -> String.format(Locale.ROOT, "%." + digits + "f", value), value -> 0.5 * Math.pow(10, -digits));
        checkBound(
                value -> new BigDecimal(value)
                        .round(new MathContext(digits))
                        .stripTrailingZeros()
                        .toString(),
                value -> 5 * Math.pow(10, -digits) * value);
        checkBound(
                value -> String.format(Locale.ROOT, "%." + (digits - 1) + "e", value),
                value -> 5 * Math.pow(10, -digits) * value);
    }

    @Test
    void recognizesSinglePrecisionInText() {
        checkBound(value -> Float.toString((float) value), value -> 1.2e-7 * value);
        checkBound(value -> Double.toString((float) value), value -> 1.2e-7 * value);
    }

    private static void checkBound(DoubleFunction<String> format, DoubleFunction<Double> loosest) {
        double[] truth = new SplittableRandom(1)
                .doubles(200, -2, 2)
                .map(power -> Math.pow(10, power))
                .toArray();
        MatrixFile file = Samples.read(
                Arrays.stream(truth).mapToObj(format).collect(Collectors.joining("\n")), Samples.ANY_SHAPE);
        for (int i = 0; i < truth.length; i++) {
            double entry = file.matrix().get(i, 0);
            assertThat(file.rounding().bound(entry))
                    .isBetween(Math.abs(entry - truth[i]), 1.001 * loosest.apply(entry));
        }
    }

    @Test
    void decimalsRoundAsTheJdkRoundsThem() {
        SplittableRandom random = new SplittableRandom(2);
        List<BigDecimal> numbers = new ArrayList<>();
        for (int i = 0; i < 3000; i++) {
            BigInteger digits = new BigInteger(1 + random.nextInt(90), new java.util.Random(i));
            numbers.add(new BigDecimal(
                    random.nextBoolean() ? digits : digits.negate(),
                    i % 2 == 0 ? random.nextInt(-25, 25) : random.nextInt(-270, 350)));
        }
        MatrixFile file =
                Samples.read(numbers.stream().map(BigDecimal::toString).collect(Collectors.joining("\n")), EXACT);
        for (int i = 0; i < numbers.size(); i++) {
            assertThat(file.matrix().get(i, 0))
                    .isEqualTo(Double.parseDouble(numbers.get(i).toString()));
            assertThat(numbers.get(i)
                            .multiply(new BigDecimal(file.exactEntries().denominator(i, 0))))
                    .isEqualByComparingTo(new BigDecimal(file.exactEntries().numerator(i, 0)));
        }
    }

    @Test
    void textMeansItsDecimalsAndBinaryItsBits() {
        ExactEntries text = Samples.read("0.1 2/-6\n", EXACT).exactEntries();
        assertThat(text.denominator(0, 0)).isEqualTo(10);
        assertThat(text.numerator(0, 1)).isEqualTo(-1);
        assertThat(text.denominator(0, 1)).isEqualTo(3);
        byte[] tenth = Samples.npy(
                ">f8", false, "(1, 1)", ByteBuffer.allocate(8).putDouble(0.1).array());
        assertThat(Samples.read(tenth, EXACT).exactEntries().denominator(0, 0)).isEqualTo(1L << 55);
        byte[] large = Samples.npy(
                ">i8",
                true,
                "(2, 2)",
                ByteBuffer.allocate(32).putLong(8, Long.MAX_VALUE).array());
        assertThat(Samples.read(large, EXACT).exactEntries().numerator(1, 0)).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void refusesExponentsTooLargeForFractions() {
        assertThatThrownBy(() -> Samples.read("1,1\n1,1e-999999999\n", EXACT))
                .hasMessageContainingAll("line 2, column 2", "exponent");
    }
}
