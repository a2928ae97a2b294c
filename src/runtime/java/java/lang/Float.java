package java.lang;

import nanoc.Binary;
import nanoc.Decimal;
import nanoc.RealParser;
import nanoc.Specifier;

public final class Float extends Number {
    public static final float MAX_VALUE = 3.4028235e38f;
    public static final float MIN_VALUE = 1.4e-45f;
    public static final float MIN_NORMAL = 1.17549435e-38f;
    public static final float POSITIVE_INFINITY = 1.0f / 0;
    public static final float NEGATIVE_INFINITY = -1.0f / 0;
    public static final float NaN = 0.0f / 0;
    public static final int MAX_EXPONENT = 127;
    public static final int MIN_EXPONENT = -126;
    public static final int SIZE = 32;
    public static final int BYTES = 4;

    private static final int FRACTION_BITS = Binary.FLOAT_PRECISION - 1;
    private static final int INFINITY_BITS = 0x7F800000;

    private final float value;

    private Float(float value) {
        this.value = value;
    }

    public static Float valueOf(float value) { return new Float(value); }
    public static Float valueOf(String text) { return valueOf(parseFloat(text)); }

    public int intValue() { return (int) value; }
    public long longValue() { return (long) value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return hashCode(value); }

    public boolean equals(Object other) {
        return other instanceof Float && compare(((Float) other).value, value) == 0;
    }

    String convert(Specifier specifier) {
        return specifier.real(specifier.conversion, value);
    }

    public static boolean isNaN(float value) { return value != value; }
    public static boolean isInfinite(float value) { return Math.abs(value) == POSITIVE_INFINITY; }
    public static boolean isFinite(float value) { return Math.abs(value) <= MAX_VALUE; }
    public static int compare(float a, float b) { return Long.compare(Binary.keyOf(a), Binary.keyOf(b)); }
    public static float max(float a, float b) { return Math.max(a, b); }
    public static float min(float a, float b) { return Math.min(a, b); }
    public static float sum(float a, float b) { return a + b; }
    public static int hashCode(float value) { return floatToIntBits(value); }

    public static String toString(float value) {
        return Decimal.textOf(value, Binary.FLOAT_PRECISION, Binary.FLOAT_LEAST_EXPONENT);
    }

    public static float parseFloat(String text) {
        return (float) RealParser.parse(text, Binary.FLOAT_PRECISION, Binary.FLOAT_LEAST_EXPONENT);
    }

    // The hidden bit of a normal significand adds one to the field of the exponent.

    public static int floatToIntBits(float value) {
        if (isNaN(value)) return INFINITY_BITS | 1 << (FRACTION_BITS - 1);
        int sign = Binary.hasMinusSign(value) ? Integer.MIN_VALUE : 0;
        if (isInfinite(value)) return sign | INFINITY_BITS;
        int exponent = Binary.lastPlace(value, Binary.FLOAT_PRECISION, Binary.FLOAT_LEAST_EXPONENT);
        int significand = (int) Binary.timesPowerOfTwo(Math.abs(value), -exponent);
        return sign | ((exponent - Binary.FLOAT_LEAST_EXPONENT) << FRACTION_BITS) + significand;
    }

    public static float intBitsToFloat(int bits) {
        int unsigned = bits & Integer.MAX_VALUE;
        if (unsigned > INFINITY_BITS) return NaN;
        int steps = Math.max((unsigned >> FRACTION_BITS) - 1, 0);
        int significand = unsigned - (steps << FRACTION_BITS);
        float magnitude = (float) Binary.timesPowerOfTwo(significand, steps + Binary.FLOAT_LEAST_EXPONENT);
        return bits < 0 ? -magnitude : magnitude;
    }
}
