package nanoc;

/** The one stretch of memory that a collector divides up, and the rule by which it grows. */
final class Arena {
    /** No address is above this, so adding the size of an instance or of a chunk to one cannot overflow. */
    static final int CEILING = 0x7ff00000;

    /** The most that the spaces for objects may take together. */
    static final int BUDGET = Options.HEAP_LIMIT == 0 ? CEILING : Options.HEAP_LIMIT;

    /** The capacity is a multiple of this, which leaves every table beside it a whole number of words. */
    private static final int GRAIN = 256;

    /** Room beyond what is proportional, so that a program with little live data seldom collects. */
    private static final int SLACK = Options.STRESS ? 64 << 10 : 2 << 20;

    /** A word of these is no header, no length and no address. */
    private static final int POISON = 0xde;

    /** References below this are null or literals, which no collector touches. */
    static int bottom;
    static int end;

    /** How many bytes of objects, dead or alive, there may be before a full collection. It never shrinks. */
    static int capacity;

    private static int largestCapacity;
    private static int fixedSize;
    private static int sixteenthsPerByte;

    /** From here up, memory is as the system gave it: zero, and perhaps not yet resident. */
    private static int dirtyEnd;

    /** The collector needs a fixed amount of memory, and so many sixteenths of a byte for each byte of capacity. */
    static void start(int fixed, int sixteenths, int largest) {
        bottom = Machine.grow(GRAIN);
        end = bottom + GRAIN;
        fixedSize = fixed;
        sixteenthsPerByte = sixteenths;
        largestCapacity = largest & -GRAIN;
        growFor(0, 0);
    }

    /** A collection costs in proportion to live data, so free room in proportion makes the cost per byte constant. */
    static void growFor(long live, int extra) {
        grow(live, live * 3 / 2 + extra + SLACK);
    }

    /** Raises the capacity to what is needed, with as much of the spare as can be had; or else leaves it alone. */
    static void grow(long needed, long spare) {
        if (needed > largestCapacity) return;
        if (spare > largestCapacity - needed) spare = largestCapacity - needed;
        while (!growTo((needed + spare + GRAIN - 1) & -GRAIN) && spare > 0) spare /= 2;
    }

    private static boolean growTo(long newCapacity) {
        if (newCapacity <= capacity) return true;
        long newEnd = newCapacity / 16 * sixteenthsPerByte + fixedSize + bottom;
        if (newEnd > CEILING || (newEnd > end && Machine.grow((int) newEnd - end) == 0)) return false;
        end = max(end, (int) newEnd);
        capacity = (int) newCapacity;
        return true;
    }

    /** The caller is about to use these bytes. */
    static void zero(int start, int size) {
        if (start < dirtyEnd) Machine.fill(start, min(size, dirtyEnd - start), 0);
        noteDirtyUpTo(start + size);
    }

    static void noteDirtyUpTo(int address) {
        dirtyEnd = max(dirtyEnd, address);
    }

    /** Under stress, spoils dead objects, so that a reference which the collector was not told of soon shows. */
    static void poison(int start, int size) {
        if (Options.STRESS) Machine.fill(start, size, POISON);
    }

    static int min(int a, int b) {
        return a < b ? a : b;
    }

    static int max(int a, int b) {
        return a > b ? a : b;
    }
}
