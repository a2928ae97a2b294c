package nanoc;

/** The number digits * 10 ^ exponent, which is not negative, and the ways to write it. */
public final class Decimal {
    private static final long[] POWERS_OF_TEN = powersOfTen();

    private long digits;
    private int exponent;

    Decimal(long digits, int exponent) {
        for (; digits != 0 && digits % 10000 == 0; digits /= 10000) exponent += 4;
        for (; digits != 0 && digits % 10 == 0; digits /= 10) exponent++;
        this.digits = digits;
        this.exponent = exponent;
    }

    private static long[] powersOfTen() {
        long[] powers = new long[19];
        powers[0] = 1;
        for (int i = 1; i < powers.length; i++) powers[i] = 10 * powers[i - 1];
        return powers;
    }

    /** From 0 to 18. Each is exact as a double too. */
    static long powerOfTen(int exponent) {
        return POWERS_OF_TEN[exponent];
    }

    /** As Double.toString writes it, for a value of the given format. */
    static String textOf(double value, int precision, int leastExponent) {
        if (Double.isNaN(value)) return "NaN";
        if (Double.isInfinite(value)) return value < 0 ? "-Infinity" : "Infinity";
        Decimal decimal = ShortestDigits.of(Math.abs(value), precision, leastExponent);
        StringBuilder text = new StringBuilder(Binary.hasMinusSign(value) ? "-" : "");
        int leadingPlace = decimal.leadingPlace();
        boolean isPlain = leadingPlace >= -3 && leadingPlace < 7;
        if (!isPlain) decimal.movePointAfterFirstDigit();
        decimal.write(Math.max(1, -decimal.exponent), text);
        if (!isPlain) text.append('E').append(leadingPlace);
        return text.toString();
    }

    /** The power of ten that the first digit stands for. */
    int leadingPlace() {
        return digits == 0 ? 0 : exponent + WholeNumbers.digitCount(digits) - 1;
    }

    void movePointAfterFirstDigit() {
        exponent -= leadingPlace();
    }

    /** Keeps so many places after the point, rounding half up. */
    void round(int places) {
        int dropped = -places - exponent;
        if (dropped <= 0) return;
        digits = dropped < POWERS_OF_TEN.length ? (digits + powerOfTen(dropped) / 2) / powerOfTen(dropped) : 0;
        exponent = -places;
    }

    /** With so many places after the point, which are enough for all the digits. */
    void write(int places, StringBuilder text) {
        String written = WholeNumbers.decimal(digits);
        int leadingPlace = exponent + written.length() - 1;
        for (int place = Math.max(leadingPlace, 0); place >= -places; place--) {
            if (place == -1) text.append('.');
            text.append(place <= leadingPlace && place >= exponent ? written.charAt(leadingPlace - place) : '0');
        }
    }
}
