package java.lang;

import nanoc.WholeNumbers;

public final class Long extends Number {
    public static final long MIN_VALUE = -9223372036854775808L;
    public static final long MAX_VALUE = 9223372036854775807L;
    public static final int SIZE = 64;
    public static final int BYTES = 8;

    private final long value;

    private Long(long value) {
        this.value = value;
    }

    public static Long valueOf(long value) { return new Long(value); }
    public static Long valueOf(String text) { return valueOf(parseLong(text)); }

    public int intValue() { return (int) value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return hashCode(value); }

    public boolean equals(Object other) {
        return other instanceof Long && compare(((Long) other).value, value) == 0;
    }

    public static long parseLong(String text) { return parseLong(text, 10); }
    public static String toString(long value) { return WholeNumbers.decimal(value); }
    public static int compare(long a, long b) { return a < b ? -1 : a > b ? 1 : 0; }
    public static long max(long a, long b) { return Math.max(a, b); }
    public static long min(long a, long b) { return Math.min(a, b); }
    public static long sum(long a, long b) { return a + b; }
    public static int signum(long value) { return compare(value, 0); }
    public static int hashCode(long value) { return (int) (value ^ value >>> 32); }
    public static String toString(long value, int radix) { return WholeNumbers.signed(value, radix); }
    public static String toBinaryString(long value) { return WholeNumbers.unsigned(value, 1); }
    public static String toOctalString(long value) { return WholeNumbers.unsigned(value, 3); }
    public static String toHexString(long value) { return WholeNumbers.unsigned(value, 4); }

    public static long parseLong(String text, int radix) {
        return WholeNumbers.parse(text, radix, MAX_VALUE);
    }

    // Bits

    public static long lowestOneBit(long value) { return value & -value; }
    public static long highestOneBit(long value) { return value == 0 ? 0 : 1L << (bitLength(value) - 1); }
    public static int numberOfLeadingZeros(long value) { return SIZE - bitLength(value); }
    public static int numberOfTrailingZeros(long value) { return bitCount(lowestOneBit(value) - 1); }
    public static long rotateLeft(long value, int count) { return value << count | value >>> -count; }
    public static long rotateRight(long value, int count) { return rotateLeft(value, -count); }

    /** Counts within each pair of bits, then each four, then each byte. The product adds up the bytes. */
    public static int bitCount(long value) {
        long pairs = (value & 0x5555555555555555L) + (value >>> 1 & 0x5555555555555555L);
        long fours = (pairs & 0x3333333333333333L) + (pairs >>> 2 & 0x3333333333333333L);
        long bytes = (fours + (fours >>> 4)) & 0x0F0F0F0F0F0F0F0FL;
        return (int) (bytes * 0x0101010101010101L >>> 56);
    }

    /** How many bits follow the leading zeros. */
    static int bitLength(long value) {
        for (int distance = 1; distance < SIZE; distance *= 2) value |= value >>> distance;
        return bitCount(value);
    }

    public static long reverse(long value) {
        long reversed = 0;
        for (int i = 0; i < SIZE; i++) reversed = reversed << 1 | value >>> i & 1;
        return reversed;
    }
}
