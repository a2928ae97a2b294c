package java.lang;

import nanoc.WholeNumbers;

public final class Integer extends Number {
    public static final int MIN_VALUE = -2147483648;
    public static final int MAX_VALUE = 2147483647;
    public static final int SIZE = 32;
    public static final int BYTES = 4;

    private final int value;

    private Integer(int value) {
        this.value = value;
    }

    public static Integer valueOf(int value) { return new Integer(value); }
    public static Integer valueOf(String text) { return valueOf(parseInt(text)); }

    public int intValue() { return value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return value; }

    public boolean equals(Object other) {
        return other instanceof Integer && compare(((Integer) other).value, value) == 0;
    }

    public static int parseInt(String text) { return parseInt(text, 10); }
    public static String toString(int value) { return WholeNumbers.decimal(value); }
    public static int compare(int a, int b) { return a < b ? -1 : a > b ? 1 : 0; }
    public static int max(int a, int b) { return Math.max(a, b); }
    public static int min(int a, int b) { return Math.min(a, b); }
    public static int sum(int a, int b) { return a + b; }
    public static int signum(int value) { return compare(value, 0); }
    public static int hashCode(int value) { return value; }
    public static String toString(int value, int radix) { return WholeNumbers.signed(value, radix); }
    public static String toBinaryString(int value) { return WholeNumbers.unsigned(toUnsignedLong(value), 1); }
    public static String toOctalString(int value) { return WholeNumbers.unsigned(toUnsignedLong(value), 3); }
    public static String toHexString(int value) { return WholeNumbers.unsigned(toUnsignedLong(value), 4); }

    public static int parseInt(String text, int radix) {
        return (int) WholeNumbers.parse(text, radix, MAX_VALUE);
    }

    // Bits

    public static long toUnsignedLong(int value) { return value & 0xFFFFFFFFL; }
    public static int bitCount(int value) { return Long.bitCount(toUnsignedLong(value)); }
    public static int lowestOneBit(int value) { return value & -value; }
    public static int highestOneBit(int value) { return (int) Long.highestOneBit(toUnsignedLong(value)); }
    public static int numberOfLeadingZeros(int value) { return SIZE - Long.bitLength(toUnsignedLong(value)); }
    public static int numberOfTrailingZeros(int value) { return bitCount(lowestOneBit(value) - 1); }
    public static int reverse(int value) { return (int) (Long.reverse(value) >> SIZE); }
    public static int rotateLeft(int value, int count) { return value << count | value >>> -count; }
    public static int rotateRight(int value, int count) { return rotateLeft(value, -count); }
}
