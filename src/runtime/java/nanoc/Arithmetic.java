package nanoc;

/** The operators that are more than an instruction. */
public final class Arithmetic {
    /** A remainder has at most 53 bits, so it can move this far within a long. */
    private static final int SPARE_BITS = 10;

    static int toInt(double value) {
        long whole = Machine.truncate(value);
        if (whole == (int) whole) return (int) whole;
        return value > 0 ? Integer.MAX_VALUE : value < 0 ? Integer.MIN_VALUE : 0;
    }

    static long toLong(double value) {
        long whole = Machine.truncate(value);
        if (whole != Long.MIN_VALUE) return whole;
        return value > 0 ? Long.MAX_VALUE : value < 0 ? Long.MIN_VALUE : 0;
    }

    /** Long division of the significands, which is exact. */
    static double remainder(double dividend, double divisor) {
        if (!Double.isFinite(dividend) || Double.isNaN(divisor) || divisor == 0) return Double.NaN;
        if (Machine.magnitude(dividend) < Machine.magnitude(divisor)) return dividend;
        long modulus = Binary.significand(divisor);
        long rest = Binary.significand(dividend) % modulus;
        for (int places = Binary.exponent(dividend) - Binary.exponent(divisor); places > 0; places -= SPARE_BITS) {
            rest = (rest << Math.min(places, SPARE_BITS)) % modulus;
        }
        return Math.copySign(Binary.timesPowerOfTwo(rest, Binary.exponent(divisor)), dividend);
    }
}
