package nanoc;

/** Reads a decimal as the nearest number of a floating-point format. */
public final class RealParser {
    /** Beyond this power of ten, either way, everything is infinite or zero. */
    private static final int RANGE = 330;

    private final String text;
    private int index;

    // The magnitude is digits * 10 ^ exponent.
    private final Natural digits = new Natural(0);
    private int significantDigits;
    private long exponent;

    private RealParser(String text) {
        this.text = text;
    }

    /** The result is a number of the format, or else too large for it. */
    static double parse(String text, int precision, int leastExponent) {
        RealParser parser = new RealParser(text.trim());
        if (parser.text.isEmpty()) throw new NumberFormatException("empty String");
        boolean isNegative = parser.readSign();
        double magnitude = parser.readMagnitude(precision, leastExponent);
        if (parser.index < parser.text.length()) throw parser.malformed();
        return isNegative ? -magnitude : magnitude;
    }

    private double readMagnitude(int precision, int leastExponent) {
        if (acceptWord("NaN")) return Double.NaN;
        if (acceptWord("Infinity")) return Double.POSITIVE_INFINITY;
        int count = readDigits();
        if (accept(".")) {
            exponent = -readDigits();
            count -= exponent;
        }
        if (accept(".")) throw new NumberFormatException("multiple points");
        if (count == 0) throw malformed();
        if (accept("eE")) exponent += readExponent();
        accept("fFdD");
        return nearest(precision, leastExponent);
    }

    private boolean acceptWord(String word) {
        boolean isThere = text.startsWith(word, index);
        if (isThere) index += word.length();
        return isThere;
    }

    private boolean accept(String choices) {
        boolean isThere = index < text.length() && choices.indexOf(text.charAt(index)) >= 0;
        if (isThere) index++;
        return isThere;
    }

    private boolean isAtDigit() {
        return index < text.length() && Character.isDigit(text.charAt(index));
    }

    /** Whether it is a minus. */
    private boolean readSign() {
        return !accept("+") && accept("-");
    }

    /** Says how many there were. */
    private int readDigits() {
        int start = index;
        while (isAtDigit()) {
            int digit = text.charAt(index++) - '0';
            digits.multiplyAndAdd(10, digit);
            if (digit != 0 || significantDigits > 0) significantDigits++;
        }
        return index - start;
    }

    private long readExponent() {
        boolean isNegative = readSign();
        if (!isAtDigit()) throw malformed();
        long magnitude = 0;
        while (isAtDigit()) magnitude = Math.min(10 * magnitude + text.charAt(index++) - '0', Integer.MAX_VALUE);
        return isNegative ? -magnitude : magnitude;
    }

    private NumberFormatException malformed() {
        return new NumberFormatException("For input string: \"" + text + "\"");
    }

    private double nearest(int precision, int leastExponent) {
        if (significantDigits == 0 || significantDigits + exponent < -RANGE) return 0;
        if (significantDigits + exponent > RANGE) return Double.POSITIVE_INFINITY;
        int tens = (int) exponent;
        int safe = ShortestDigits.SAFE_DIGITS;
        if (precision == Binary.DOUBLE_PRECISION && significantDigits <= safe && Math.abs(tens) <= safe) {
            // Both operands are exact, so there is only one rounding.
            double scale = Decimal.powerOfTen(Math.abs(tens));
            return tens < 0 ? digits.toLong() / scale : digits.toLong() * scale;
        }

        // Get more bits than the format has, taking log2(10) to lie between 3 and 4. Then keep just one extra.
        int twos = Long.SIZE - digits.bitLength() - tens * (tens < 0 ? 4 : 3);
        digits.scale(twos, tens);
        int lastPlace = Math.max(digits.bitLength() - twos - precision, leastExponent);
        digits.scale(1 - lastPlace - twos, 0);
        long halves = digits.toLong();
        long significand = halves / 2;
        if (halves % 2 != 0 && (digits.isInexact || significand % 2 != 0)) significand++;
        return Binary.timesPowerOfTwo(significand, lastPlace);
    }
}
