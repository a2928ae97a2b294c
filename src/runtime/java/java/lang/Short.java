package java.lang;

import nanoc.WholeNumbers;

public final class Short extends Number {
    public static final short MIN_VALUE = -32768;
    public static final short MAX_VALUE = 32767;
    public static final int SIZE = 16;
    public static final int BYTES = 2;

    private final short value;

    private Short(short value) {
        this.value = value;
    }

    public static Short valueOf(short value) { return new Short(value); }
    public static Short valueOf(String text) { return valueOf(parseShort(text)); }

    public int intValue() { return value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return value; }

    public boolean equals(Object other) {
        return other instanceof Short && compare(((Short) other).value, value) == 0;
    }

    public static short parseShort(String text) { return parseShort(text, 10); }
    public static String toString(short value) { return WholeNumbers.decimal(value); }
    public static int compare(short a, short b) { return a - b; }

    public static short parseShort(String text, int radix) {
        return (short) WholeNumbers.parse(text, radix, MAX_VALUE);
    }
}
