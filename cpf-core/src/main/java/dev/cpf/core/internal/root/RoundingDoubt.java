package dev.cpf.core.internal.root;

import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.RowCursor;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.measure.Figures;
import dev.cpf.core.internal.measure.MatrixTarget;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/**
 * Whether rounding may be why a matrix is not completely positive. Numbers of two or three digits, and rounded ones that
 * arrive as doubles, count as exact and loosen no tolerance. They still earn this doubt.
 */
public final class RoundingDoubt {
    /** Rows and columns to look at. Chance gives no more than a few entries a short decimal form. */
    private static final int SAMPLE = 40;

    /** Numbers with more digits were computed, not rounded. */
    private static final int MOST_DIGITS = 14;

    /** Single precision shows in the values from this many digits on; shorter ones, such as 0.125, are decimals. */
    private static final int SINGLE_DIGITS = 10;

    /** A tolerance has to be below 1. */
    private static final double LOOSEST = 0.99;

    private RoundingDoubt() {}

    /** The largest error, relative or scaled, that rounding A's entries can account for. */
    public static double error(Matrix a, Rounding known, LinearAlgebra algebra) {
        return RoundingNoise.of(new MatrixTarget(a), orShown(known, a), algebra).error();
    }

    public static String warning(double error) {
        String tolerance = Figures.atLeast(Math.min(LOOSEST, error));
        return "the verdict is about the entries as written. Rounding them to the digits shown may be the cause:"
                + " --tolerance " + tolerance + " covers that, or save more digits";
    }

    /** The rounding that is known, or else the one that the values show. Whole numbers show none. */
    public static Rounding orShown(Rounding known, Matrix a) {
        if (!known.isNone()) {
            return known;
        }
        List<BigDecimal> numbers = new ArrayList<>();
        boolean areSingles = true;
        RowCursor row = new RowCursor(a);
        for (int i : Rows.spaced(Math.min(SAMPLE, a.rows()), a.rows())) {
            int size = row.moveTo(i).size();
            for (int k = 0, taken = 0; k < size && taken < SAMPLE; k++) {
                double value = row.entry((i + k) % size);
                if (value != 0 && Double.isFinite(value)) {
                    numbers.add(shortest(value));
                    areSingles &= (float) value == value;
                    taken++;
                }
            }
        }
        int digits = numbers.stream().mapToInt(BigDecimal::precision).max().orElse(0);
        int decimals = numbers.stream().mapToInt(BigDecimal::scale).max().orElse(0);
        if (decimals > 0 && areSingles && digits >= SINGLE_DIGITS) {
            return Rounding.of(0x1p-24, 0);
        }
        if (decimals <= 0 || digits > MOST_DIGITS) {
            return Rounding.NONE;
        }
        // With fixed decimals only the largest numbers have all the digits. With significant ones, smaller ones do too.
        boolean isFixed =
                numbers.stream().allMatch(number -> number.precision() < digits || number.scale() == decimals);
        return Rounding.of(isFixed ? 0 : 5 * Math.pow(10, -digits), Math.pow(10, -decimals) / 2);
    }

    /** Double.toString is not always the shortest before Java 19. */
    private static BigDecimal shortest(double value) {
        BigDecimal brief = new BigDecimal(value, new MathContext(MOST_DIGITS));
        return (brief.doubleValue() == value ? brief : new BigDecimal(value, new MathContext(17))).stripTrailingZeros();
    }
}
