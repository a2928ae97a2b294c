package java.lang;

import nanoc.WholeNumbers;

public final class Byte extends Number {
    public static final byte MIN_VALUE = -128;
    public static final byte MAX_VALUE = 127;
    public static final int SIZE = 8;
    public static final int BYTES = 1;

    private final byte value;

    private Byte(byte value) {
        this.value = value;
    }

    public static Byte valueOf(byte value) { return new Byte(value); }
    public static Byte valueOf(String text) { return valueOf(parseByte(text)); }

    public int intValue() { return value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return value; }

    public boolean equals(Object other) {
        return other instanceof Byte && compare(((Byte) other).value, value) == 0;
    }

    public static byte parseByte(String text) { return parseByte(text, 10); }
    public static String toString(byte value) { return WholeNumbers.decimal(value); }
    public static int compare(byte a, byte b) { return a - b; }

    public static byte parseByte(String text, int radix) {
        return (byte) WholeNumbers.parse(text, radix, MAX_VALUE);
    }

    public static int toUnsignedInt(byte value) { return value & 0xFF; }
}
