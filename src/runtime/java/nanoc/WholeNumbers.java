package nanoc;

/** Whole numbers to and from text. Magnitudes are kept negated, since the least long has no positive twin. */
public final class WholeNumbers {
    /** The length of the least long, in decimal. */
    static final int LONGEST = 20;

    static final long MALFORMED = 1;

    static int digitCount(long value) {
        long negated = value < 0 ? value : -value;
        int count = 1;
        for (long limit = -10; count < LONGEST - 1 && negated <= limit; limit *= 10) count++;
        return count;
    }

    static int lengthOf(long value) {
        return digitCount(value) + (value < 0 ? 1 : 0);
    }

    /** Puts the decimal form into the array, just before the index, and says where it starts. */
    static int writeBefore(int index, char[] units, long value) {
        long negated = value < 0 ? value : -value;
        do {
            long tens = negated / 10;
            units[--index] = (char) ('0' + tens * 10 - negated);
            negated = tens;
        } while (negated != 0);
        if (value < 0) units[--index] = '-';
        return index;
    }

    static String decimal(long value) {
        char[] units = new char[lengthOf(value)];
        writeBefore(units.length, units, value);
        return Machine.freeze(units);
    }

    static String signed(long value, int radix) {
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) return decimal(value);
        char[] units = new char[Long.SIZE + 1];
        int index = units.length;
        long rest = value;
        do {
            units[--index] = Character.forDigit(Math.abs((int) (rest % radix)), radix);
            rest /= radix;
        } while (rest != 0);
        if (value < 0) units[--index] = '-';
        return Units.slice(units, index, units.length);
    }

    static String unsigned(long bits, int bitsInDigit) {
        char[] units = new char[Long.SIZE];
        int index = units.length;
        do {
            units[--index] = Character.forDigit((int) bits & ((1 << bitsInDigit) - 1), Character.MAX_RADIX);
            bits >>>= bitsInDigit;
        } while (bits != 0);
        return Units.slice(units, index, units.length);
    }

    /** The type in question runs from -max - 1 to max. */
    static long parse(String text, int radix, long max) {
        long negated = negatedMagnitude(text, radix, max);
        if (negated == MALFORMED) throw new NumberFormatException(complaint(text, radix, max));
        return withSignOf(text, negated);
    }

    static long withSignOf(String text, long negated) {
        return Machine.unitAt(text, 0) == '-' ? negated : -negated;
    }

    static boolean canParse(String text, int radix, long max) {
        return negatedMagnitude(text, radix, max) != MALFORMED;
    }

    static long negatedMagnitude(String text, int radix, long max) {
        if (text == null || text.isEmpty()) return MALFORMED;
        char[] units = Machine.unitsOf(text);
        int first = units[0] == '-' || units[0] == '+' ? 1 : 0;
        if (first == units.length) return MALFORMED;
        long negated = 0;
        for (int i = first; i < units.length; i++) {
            int digit = Character.digit(units[i], radix);
            if (digit < 0) return MALFORMED;
            boolean isNearLimit = negated <= Long.MIN_VALUE / Character.MAX_RADIX;
            if (isNearLimit && negated < (Long.MIN_VALUE + digit) / radix) return MALFORMED;
            negated = negated * radix - digit;
        }
        return negated < (units[0] == '-' ? -max - 1 : -max) ? MALFORMED : negated;
    }

    /** Why the text cannot be parsed. */
    private static String complaint(String text, int radix, long max) {
        if (text == null) return "Cannot parse null string";
        if (radix == 10) return decimalComplaint(text, max);
        if (radix < Character.MIN_RADIX) return "radix " + radix + " less than Character.MIN_RADIX";
        if (radix > Character.MAX_RADIX) return "radix " + radix + " greater than Character.MAX_RADIX";
        return quoting(text, radix, max) + (fitsOnlyAnInt(text, radix, max) ? " Radix:" : " under radix ") + radix;
    }

    static String decimalComplaint(String text, long max) {
        return quoting(text, 10, max).concat(fitsOnlyAnInt(text, 10, max) ? " Radix:10" : "");
    }

    private static String quoting(String text, int radix, long max) {
        String opening = fitsOnlyAnInt(text, radix, max) ? "Value out of range. Value:\"" : "For input string: \"";
        return opening.concat(text).concat("\"");
    }

    private static boolean fitsOnlyAnInt(String text, int radix, long max) {
        return max < Integer.MAX_VALUE && canParse(text, radix, Integer.MAX_VALUE);
    }
}
