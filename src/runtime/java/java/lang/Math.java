package java.lang;

import java.util.Random;
import nanoc.Binary;
import nanoc.Elementary;
import nanoc.Machine;

public final class Math {
    public static final double E = 2.718281828459045;
    public static final double PI = 3.141592653589793;

    /** From here on every double is a whole number. */
    private static final double TWO_TO_THE_52 = 4503599627370496.0;
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Random GENERATOR = new Random();

    private Math() {}

    public static double random() { return GENERATOR.nextDouble(); }

    // Signs and sizes

    public static int abs(int x) { return x < 0 ? -x : x; }
    public static long abs(long x) { return x < 0 ? -x : x; }
    public static float abs(float x) { return (float) Machine.magnitude(x); }
    public static double abs(double x) { return Machine.magnitude(x); }
    public static float signum(float x) { return (float) signum((double) x); }
    public static double signum(double x) { return x > 0 ? 1 : x < 0 ? -1 : x; }
    public static float copySign(float x, float sign) { return (float) copySign((double) x, (double) sign); }

    public static double copySign(double x, double sign) {
        return Machine.fromBits(Machine.bitsOf(x) & Long.MAX_VALUE | Machine.bitsOf(sign) & Long.MIN_VALUE);
    }

    public static int max(int a, int b) { return a > b ? a : b; }
    public static long max(long a, long b) { return a > b ? a : b; }
    public static float max(float a, float b) { return (float) max((double) a, (double) b); }
    public static int min(int a, int b) { return a < b ? a : b; }
    public static long min(long a, long b) { return a < b ? a : b; }
    public static float min(float a, float b) { return (float) min((double) a, (double) b); }

    // Either operand may be NaN, and -0.0 counts as less than 0.0.

    public static double max(double a, double b) {
        return a > b ? a : a < b ? b : a != b ? Double.NaN : Binary.hasMinusSign(a) ? b : a;
    }

    public static double min(double a, double b) {
        return a < b ? a : a > b ? b : a != b ? Double.NaN : Binary.hasMinusSign(a) ? a : b;
    }

    // Rounding

    public static double floor(double x) {
        if (!(abs(x) < TWO_TO_THE_52)) return x;
        double whole = Machine.truncate(x);
        return whole == x ? x : whole > x ? whole - 1 : whole;
    }

    public static double ceil(double x) { return -floor(-x); }

    /** The sum has no room for a fraction, so the addition does the rounding. */
    public static double rint(double x) {
        return abs(x) < TWO_TO_THE_52 ? copySign(abs(x) + TWO_TO_THE_52 - TWO_TO_THE_52, x) : x;
    }

    public static long round(double x) { return (long) roundHalfUp(x); }
    public static int round(float x) { return (int) roundHalfUp(x); }

    /** To add a half first would round twice. */
    private static double roundHalfUp(double x) {
        double below = floor(x);
        return x - below >= 0.5 ? below + 1 : below;
    }

    // Whole numbers

    public static int floorDiv(int a, int b) { return (a ^ b) < 0 && a % b != 0 ? a / b - 1 : a / b; }
    public static long floorDiv(long a, long b) { return (a ^ b) < 0 && a % b != 0 ? a / b - 1 : a / b; }
    public static int floorMod(long a, int b) { return (int) floorMod(a, (long) b); }

    public static int floorMod(int a, int b) {
        int rest = a % b;
        return (rest ^ b) < 0 && rest != 0 ? rest + b : rest;
    }

    public static long floorMod(long a, long b) {
        long rest = a % b;
        return (rest ^ b) < 0 && rest != 0 ? rest + b : rest;
    }

    public static int addExact(int a, int b) { return toIntExact((long) a + b); }
    public static int subtractExact(int a, int b) { return toIntExact((long) a - b); }
    public static int multiplyExact(int a, int b) { return toIntExact((long) a * b); }
    public static int negateExact(int a) { return subtractExact(0, a); }
    public static long addExact(long a, long b) { return checked(a + b, (a + b < a) == (b < 0)); }
    public static long subtractExact(long a, long b) { return checked(a - b, (a - b > a) == (b < 0)); }
    public static long multiplyExact(long a, long b) { return checked(a * b, multiplyHigh(a, b) == a * b >> 63); }
    public static long negateExact(long a) { return subtractExact(0, a); }
    public static long multiplyHigh(long a, long b) { return Machine.multiplyHigh(a, b); }

    public static int toIntExact(long value) {
        if (value != (int) value) throw new ArithmeticException("integer overflow");
        return (int) value;
    }

    private static long checked(long result, boolean isExact) {
        if (!isExact) throw new ArithmeticException("long overflow");
        return result;
    }

    // Powers and logarithms

    private static boolean hasLogarithm(double x) { return x > 0 && x < INFINITY; }
    private static double oddLogarithm(double x) { return x == 0 ? -INFINITY : x < 0 ? Double.NaN : x; }

    public static double sqrt(double x) { return Machine.squareRoot(x); }
    public static double exp(double x) { return Elementary.ExponentialOfSum(x, 0); }
    public static double log(double x) { return hasLogarithm(x) ? Elementary.LogarithmOf(x) : oddLogarithm(x); }

    public static double log10(double x) {
        return hasLogarithm(x) ? Elementary.LogarithmInBase(10, x) : oddLogarithm(x);
    }

    public static double cbrt(double x) {
        return hasLogarithm(abs(x)) ? copySign(Elementary.CubeRootOf(abs(x)), x) : x;
    }

    public static double hypot(double x, double y) {
        return Double.isInfinite(x) || Double.isInfinite(y) ? INFINITY : Elementary.HypotenuseOf(x, y);
    }

    public static double pow(double base, double exponent) {
        return exponent == 2 ? base * base : anyPower(base, exponent);
    }

    private static double anyPower(double base, double exponent) {
        double size = abs(base);
        if (exponent == 0) return 1;
        if (Double.isNaN(base) || Double.isNaN(exponent)) return Double.NaN;
        if (Double.isInfinite(exponent)) return size == 1 ? Double.NaN : (size > 1) == (exponent > 0) ? INFINITY : 0;
        boolean isWhole = floor(exponent) == exponent;
        boolean isOdd = isWhole && (Machine.truncate(exponent) & 1) != 0;
        double power;
        if (!hasLogarithm(size)) power = exponent > 0 ? size : 1 / size;
        else if (base < 0 && !isWhole) power = Double.NaN;
        else if (isWhole && exponent > 0 && exponent < Long.SIZE) power = smallPower(size, (int) exponent);
        else power = Elementary.PowerOf(size, exponent);
        return isOdd ? copySign(power, base) : power;
    }

    /** Powers of whole numbers are common, and exact by multiplication while they fit in a long. */
    private static double smallPower(double base, int exponent) {
        long factor = Machine.truncate(base);
        if (factor != base) return Elementary.PowerOf(base, exponent);
        long power = 1;
        for (int i = 0; i < exponent; i++) {
            if (multiplyHigh(power, factor) != 0 || power * factor < 0) return Elementary.PowerOf(base, exponent);
            power *= factor;
        }
        return power;
    }

    // Angles

    public static double toRadians(double degrees) { return degrees * (PI / 180); }
    public static double toDegrees(double radians) { return radians * (180 / PI); }
    public static double sin(double angle) { return Elementary.SineOf(angle); }
    public static double cos(double angle) { return Elementary.CosineOf(angle); }
    public static double tan(double angle) { return Elementary.TangentOf(angle); }
    public static double asin(double x) { return abs(x) <= 1 ? Elementary.AngleWithSine(x) : Double.NaN; }
    public static double acos(double x) { return abs(x) <= 1 ? Elementary.AngleWithCosine(x) : Double.NaN; }
    public static double atan(double x) { return atan2(x, 1); }

    public static double atan2(double y, double x) {
        if (y == 0 && x == 0) return copySign(Binary.hasMinusSign(x) ? PI : 0, y);
        return Elementary.AngleOf(y, x);
    }
}
