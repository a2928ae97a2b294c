package java.util;

import nanoc.Machine;

/** The linear congruential generator that Java specifies, so a seed gives the same numbers everywhere. */
public class Random {
    private static final long MULTIPLIER = 25214903917L;
    private static final int STATE_BITS = 48;

    /** An odd number with mixed bits, which sends nearby times far apart. */
    private static final long SCATTER = 0x9E3779B97F4A7C15L;

    /** Tells apart generators that are made at the same moment. */
    private static long unseededCount;

    private long state;

    /** Normal deviates are made in pairs. This is the second, or NaN. */
    private double spareGaussian;

    public Random() {
        this(((Machine.clock() + ++unseededCount) * SCATTER + Machine.ticks()) * SCATTER >>> 16);
    }

    public Random(long seed) {
        setSeed(seed);
    }

    public void setSeed(long seed) {
        state = seed ^ MULTIPLIER;
        spareGaussian = Double.NaN;
    }

    protected int next(int bits) {
        state = (state * MULTIPLIER + 11) & ((1L << STATE_BITS) - 1);
        return (int) (state >>> (STATE_BITS - bits));
    }

    public boolean nextBoolean() { return next(1) != 0; }
    public int nextInt() { return next(32); }
    public long nextLong() { return ((long) next(32) << 32) + next(32); }
    public float nextFloat() { return next(24) * (1.0f / (1 << 24)); }
    public double nextDouble() { return (((long) next(26) << 27) + next(27)) * (1.0 / (1L << 53)); }

    public int nextInt(int bound) {
        if (bound <= 0) throw new IllegalArgumentException("bound must be positive");
        // The high bits are the most random ones.
        return isPowerOfTwo(bound) ? (int) ((long) next(31) * bound >> 31) : evenlyBelow(bound);
    }

    public int nextInt(int origin, int bound) {
        if (origin >= bound) throw new IllegalArgumentException("bound must be greater than origin");
        int span = bound - origin;
        if (isPowerOfTwo(span)) return origin + (nextInt() & (span - 1));
        if (span > 0) return origin + evenlyBelow(span);
        while (true) {
            int drawn = nextInt();
            if (drawn >= origin && drawn < bound) return drawn;
        }
    }

    private static boolean isPowerOfTwo(int number) {
        return Integer.lowestOneBit(number) == number;
    }

    /** A draw from the last, incomplete run of `bound` numbers would favour small results, so it is rejected. */
    private int evenlyBelow(int bound) {
        while (true) {
            int drawn = next(31);
            int result = drawn % bound;
            if (drawn - result <= Integer.MAX_VALUE - (bound - 1)) return result;
        }
    }

    /** By Marsaglia's polar method, from a point within the unit circle. */
    public double nextGaussian() {
        double result = spareGaussian;
        spareGaussian = Double.NaN;
        while (Double.isNaN(result)) {
            double x = 2 * nextDouble() - 1;
            double y = 2 * nextDouble() - 1;
            double square = x * x + y * y;
            if (square == 0 || square >= 1) continue;
            double scale = Math.sqrt(-2 * Math.log(square) / square);
            result = x * scale;
            spareGaussian = y * scale;
        }
        return result;
    }
}
