package dev.cpf.io.internal.table;

import dev.cpf.api.Rounding;

/** Works out from the digits that were written how precisely a text holds its numbers. */
public final class Digits {
    private static final int FEWEST_ROUNDED = 4;
    private static final int SINGLE_DIGITS = 8;
    private static final int DOUBLE_DIGITS = 16;
    private static final int CUT_DIGITS = 12;

    /** The most significant digits in a number that is not an integer. */
    private int significant;

    private int finestPlace = Integer.MAX_VALUE;

    /** The fewest significant digits among the numbers that reach the finest place. */
    private int shortest;

    /** The place of the leading digit of the largest numbers, and the finest place among those. */
    private int topPlace = Integer.MIN_VALUE;

    private int topFinestPlace = Integer.MAX_VALUE;
    private boolean fractions;
    private boolean allSingles = true;
    private boolean longSingle;

    public void add(Numeral number) {
        if (number.isFraction()) {
            fractions = true;
        } else if (number.significantDigits() > 0) {
            int last = number.lastPlace();
            addTop(last + number.significantDigits(), last);
            addFinest(last, number.significantDigits());
            if (!number.isWhole()) {
                significant = Math.max(significant, number.significantDigits());
                if (allSingles && number.significantDigits() >= SINGLE_DIGITS) {
                    float single = (float) number.value();
                    allSingles = Math.abs(single - number.value()) <= Math.pow(10, last) / 2 + Math.ulp(number.value());
                    longSingle |= (Float.floatToRawIntBits(single) & 0xf) != 0;
                }
            }
        }
    }

    void add(Digits other) {
        significant = Math.max(significant, other.significant);
        addTop(other.topPlace, other.topFinestPlace);
        addFinest(other.finestPlace, other.shortest);
        fractions |= other.fractions;
        allSingles &= other.allSingles;
        longSingle |= other.longSingle;
    }

    private void addFinest(int last, int digits) {
        if (last <= finestPlace) {
            shortest = last < finestPlace ? digits : Math.min(shortest, digits);
            finestPlace = last;
        }
    }

    private void addTop(int leading, int last) {
        if (leading >= topPlace) {
            topFinestPlace = leading > topPlace ? last : Math.min(topFinestPlace, last);
            topPlace = leading;
        }
    }

    /**
     * Writers drop trailing zeros, so the precision is that of the longest numbers. If the largest numbers reach the
     * finest place, the decimals are fixed. Otherwise the bound has to hold for fixed significant digits as well.
     */
    public Rounding rounding() {
        if (fractions || significant < FEWEST_ROUNDED) {
            return Rounding.NONE;
        }
        if (significant >= SINGLE_DIGITS && allSingles && longSingle) {
            // Single precision, rounded once more in print.
            return Rounding.of(0x1p-23, halfUnit(finestPlace));
        }
        // Fixed decimals can give large numbers all the digits of a double, and leave small ones few.
        if (significant >= DOUBLE_DIGITS && (topFinestPlace != finestPlace || shortest > CUT_DIGITS)) {
            return Rounding.NONE;
        }
        return Rounding.of(topFinestPlace == finestPlace ? 0 : halfUnit(1 - significant), halfUnit(finestPlace));
    }

    private static double halfUnit(int place) {
        return Math.pow(10, place) / 2;
    }
}
