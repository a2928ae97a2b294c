package nanoc;

/** The parts of a double. The magnitude of a finite one is significand * 2 ^ exponent. */
public final class Binary {
    static final int DOUBLE_PRECISION = 53;
    static final int DOUBLE_LEAST_EXPONENT = -1074;
    static final int FLOAT_PRECISION = 24;
    static final int FLOAT_LEAST_EXPONENT = -149;

    private static final int FRACTION_BITS = DOUBLE_PRECISION - 1;
    private static final long HIDDEN_BIT = 1L << FRACTION_BITS;

    /** True of -0.0 too. */
    static boolean hasMinusSign(double value) {
        return Machine.bitsOf(value) < 0;
    }

    static long significand(double value) {
        long fraction = Machine.bitsOf(value) & (HIDDEN_BIT - 1);
        return exponentField(value) == 0 ? fraction : fraction + HIDDEN_BIT;
    }

    static int exponent(double value) {
        return Math.max(exponentField(value) - 1, 0) + DOUBLE_LEAST_EXPONENT;
    }

    private static int exponentField(double value) {
        return (int) (Machine.bitsOf(value) >> FRACTION_BITS) & 0x7FF;
    }

    /** The exponent of the last place, for a value that belongs to a format which may be narrower. */
    static int lastPlace(double value, int precision, int leastExponent) {
        return Math.max(exponent(value) + DOUBLE_PRECISION - precision, leastExponent);
    }

    /** The power comes in two halves, as it may be out of range when the result is not. */
    static double timesPowerOfTwo(double value, int exponent) {
        return value * powerOfTwo(exponent / 2) * powerOfTwo(exponent - exponent / 2);
    }

    private static double powerOfTwo(int exponent) {
        return Machine.fromBits((long) (exponent + Double.MAX_EXPONENT) << FRACTION_BITS);
    }

    /** Keys are ordered as Double.compare orders their doubles. */
    static long keyOf(double value) {
        return withNegativesReversed(Double.doubleToLongBits(value));
    }

    static double fromKey(long key) {
        return Machine.fromBits(withNegativesReversed(key));
    }

    private static long withNegativesReversed(long bits) {
        return bits ^ (bits >> 63 >>> 1);
    }
}
