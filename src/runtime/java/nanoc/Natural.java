package nanoc;

/** A natural number of any size, with just what is needed to convert between binary and decimal. */
public final class Natural {
    private static final int LIMB_BITS = 31;
    private static final int LIMB_MASK = Integer.MAX_VALUE;

    /** The greatest powers of 2 and 5 that fit in a limb. */
    private static final int TWOS_AT_ONCE = 30;
    private static final int FIVES_AT_ONCE = 13;

    /** The least significant comes first. */
    private int[] limbs = new int[6];
    private int count;

    /** Whether a division has ever left a remainder. */
    boolean isInexact;

    Natural(long value) {
        extend(value);
    }

    private void extend(long carry) {
        for (; carry != 0; carry >>= LIMB_BITS) {
            if (count == limbs.length) limbs = (int[]) Copies.resized(limbs, count, 2 * count);
            limbs[count++] = (int) carry & LIMB_MASK;
        }
    }

    void multiplyAndAdd(int factor, int addend) {
        long carry = addend;
        for (int i = 0; i < count; i++) {
            carry += (long) limbs[i] * factor;
            limbs[i] = (int) carry & LIMB_MASK;
            carry >>= LIMB_BITS;
        }
        extend(carry);
    }

    private void divide(int divisor) {
        long rest = 0;
        for (int i = count - 1; i >= 0; i--) {
            rest = rest << LIMB_BITS | limbs[i];
            limbs[i] = (int) (rest / divisor);
            rest -= (long) limbs[i] * divisor;
        }
        if (count > 0 && limbs[count - 1] == 0) count--;
        if (rest != 0) isInexact = true;
    }

    /** Multiplies by 2 ^ twos * 10 ^ tens and rounds down. The divisions come last, so nothing is lost early. */
    void scale(int twos, int tens) {
        twos += tens;
        for (int left = tens; left > 0; left -= FIVES_AT_ONCE) multiplyAndAdd(someFives(left), 0);
        for (int left = twos; left > 0; left -= TWOS_AT_ONCE) multiplyAndAdd(someTwos(left), 0);
        for (int left = -tens; left > 0; left -= FIVES_AT_ONCE) divide(someFives(left));
        for (int left = -twos; left > 0; left -= TWOS_AT_ONCE) divide(someTwos(left));
    }

    private static int someTwos(int wanted) {
        return 1 << Math.min(wanted, TWOS_AT_ONCE);
    }

    private static int someFives(int wanted) {
        int fives = Math.min(wanted, FIVES_AT_ONCE);
        return (int) (Decimal.powerOfTen(fives) >> fives);
    }

    int bitLength() {
        return count == 0 ? 0 : (count - 1) * LIMB_BITS + Long.bitLength(limbs[count - 1]);
    }

    long toLong() {
        long value = 0;
        for (int i = count - 1; i >= 0; i--) value = value << LIMB_BITS | limbs[i];
        return value;
    }
}
