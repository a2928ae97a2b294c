package nanoc;

/** Finds the shortest decimal that reads back as a given floating-point number. */
public final class ShortestDigits {
    /** No two decimals of this many digits read as the same double. */
    static final int SAFE_DIGITS = 15;

    /** One more than any double needs. */
    private static final int WORKING_DIGITS = 18;

    /** For a finite value that is not negative. */
    static Decimal of(double value, int precision, int leastExponent) {
        if (value == 0) return new Decimal(0, 0);
        int places = SAFE_DIGITS - 2 - leadingPlace(value);
        if (precision == Binary.DOUBLE_PRECISION && places >= 0 && places <= WORKING_DIGITS) {
            // The division rounds just as reading would, so it tests the guess.
            double scale = Decimal.powerOfTen(places);
            long guess = Machine.truncate(value * scale + 0.5);
            if (guess / scale == value) return new Decimal(guess, -places);
        }
        return search(value, precision, leastExponent);
    }

    /** The power of ten of the first digit, or one less. The fraction 78913 / 2 ^ 18 is close to log10(2). */
    private static int leadingPlace(double value) {
        int leadingBit = Binary.exponent(value) + Long.bitLength(Binary.significand(value)) - 1;
        return leadingBit * 78913 >> 18;
    }

    /** All that lies less than half way to a neighbour reads back as the value. So does a tie, if the value is even. */
    private static Decimal search(double value, int precision, int leastExponent) {
        int twos = Binary.lastPlace(value, precision, leastExponent);
        long significand = Binary.significand(value) >> (twos - Binary.exponent(value));
        boolean isEven = significand % 2 == 0;
        boolean isNearerBelow = significand == 1L << (precision - 1) && twos > leastExponent;
        int tens = WORKING_DIGITS - 1 - leadingPlace(value);
        Natural below = scaled(4 * significand - (isNearerBelow ? 1 : 2), twos - 2, tens);
        Natural middle = scaled(significand, twos, tens);
        Natural above = scaled(4 * significand + 2, twos - 2, tens);
        long least = below.toLong() + (isEven && !below.isInexact ? 0 : 1);
        long most = above.toLong() - (isEven || above.isInexact ? 0 : 1);

        // Two digits are always shown, so two are kept: the least double is 4.9E-324 and not 5.0E-324.
        long digits = middle.toLong();
        int dropped = 0;
        while (digits >= 100 && (least + 9) / 10 <= most / 10) {
            least = (least + 9) / 10;
            most /= 10;
            digits /= 10;
            dropped++;
        }
        long unit = Decimal.powerOfTen(dropped);
        long twiceRest = 2 * (middle.toLong() - digits * unit);
        if (twiceRest > unit || twiceRest == unit && (middle.isInexact || digits % 2 != 0)) digits++;
        return new Decimal(Math.max(least, Math.min(digits, most)), dropped - tens);
    }

    private static Natural scaled(long value, int twos, int tens) {
        Natural number = new Natural(value);
        number.scale(twos, tens);
        return number;
    }
}
