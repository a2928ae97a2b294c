package java.lang;

import nanoc.Binary;
import nanoc.Decimal;
import nanoc.Machine;
import nanoc.RealParser;
import nanoc.Specifier;

public final class Double extends Number {
    public static final double MAX_VALUE = 1.7976931348623157e308;
    public static final double MIN_VALUE = 4.9e-324;
    public static final double MIN_NORMAL = 2.2250738585072014e-308;
    public static final double POSITIVE_INFINITY = 1.0 / 0;
    public static final double NEGATIVE_INFINITY = -1.0 / 0;
    public static final double NaN = 0.0 / 0;
    public static final int MAX_EXPONENT = 1023;
    public static final int MIN_EXPONENT = -1022;
    public static final int SIZE = 64;
    public static final int BYTES = 8;

    private final double value;

    private Double(double value) {
        this.value = value;
    }

    public static Double valueOf(double value) { return new Double(value); }
    public static Double valueOf(String text) { return valueOf(parseDouble(text)); }

    public int intValue() { return (int) value; }
    public long longValue() { return (long) value; }
    public float floatValue() { return (float) value; }
    public double doubleValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return hashCode(value); }

    public boolean equals(Object other) {
        return other instanceof Double && compare(((Double) other).value, value) == 0;
    }

    String convert(Specifier specifier) {
        return specifier.real(specifier.conversion, value);
    }

    public static boolean isNaN(double value) { return value != value; }
    public static boolean isInfinite(double value) { return Math.abs(value) == POSITIVE_INFINITY; }
    public static boolean isFinite(double value) { return Math.abs(value) <= MAX_VALUE; }
    public static int compare(double a, double b) { return Long.compare(Binary.keyOf(a), Binary.keyOf(b)); }
    public static double max(double a, double b) { return Math.max(a, b); }
    public static double min(double a, double b) { return Math.min(a, b); }
    public static double sum(double a, double b) { return a + b; }
    public static int hashCode(double value) { return Long.hashCode(doubleToLongBits(value)); }
    public static long doubleToRawLongBits(double value) { return Machine.bitsOf(value); }
    public static double longBitsToDouble(long bits) { return Machine.fromBits(bits); }

    public static String toString(double value) {
        return Decimal.textOf(value, Binary.DOUBLE_PRECISION, Binary.DOUBLE_LEAST_EXPONENT);
    }

    public static double parseDouble(String text) {
        return RealParser.parse(text, Binary.DOUBLE_PRECISION, Binary.DOUBLE_LEAST_EXPONENT);
    }

    public static long doubleToLongBits(double value) {
        return isNaN(value) ? 0x7FF8000000000000L : Machine.bitsOf(value);
    }
}
