package nanoc;

/**
 * A bit for each address at which an object may start. With the marks kept apart from the objects, a sweep reads no
 * dead object, and one word tells it that 256 bytes are free.
 */
final class Marks {
    /** A sixty-fourth of the capacity, rounded up. */
    static final int SIXTEENTHS = 1;

    private static final int BYTES_PER_WORD_OF_BITS = 32 * Layout.ALIGNMENT;

    /** The table starts where the objects end. */
    private static int table;
    private static int size;

    static void start() {
        table = Arena.bottom + Arena.capacity;
        size = Arena.capacity / BYTES_PER_WORD_OF_BITS * 4;
    }

    static int tableEnd() {
        return table + size;
    }

    /** Moves the table out of the way, if the capacity has grown. */
    static void followGrowth() {
        int oldTable = table;
        int oldSize = size;
        start();
        if (table == oldTable) return;
        Machine.copy(table, oldTable, oldSize);
        Machine.fill(table + oldSize, size - oldSize, 0);
    }

    static void clear() {
        Machine.fill(table, size, 0);
    }

    static boolean isSet(int object) {
        return (bitsFrom(object) & 1) != 0;
    }

    static void set(int object) {
        int word = wordOf(object);
        Machine.putInt(word, Machine.getInt(word) | (1 << bitOf(object)));
    }

    /** The first marked object from this address on, or the end if there is none before it. */
    static int next(int address, int end) {
        while (address < end) {
            int bits = bitsFrom(address);
            if (bits != 0) {
                for (; (bits & 1) == 0; bits >>>= 1) address += Layout.ALIGNMENT;
                return Arena.min(address, end);
            }
            address += BYTES_PER_WORD_OF_BITS - bitOf(address) * Layout.ALIGNMENT;
        }
        return end;
    }

    private static int bitsFrom(int address) {
        return Machine.getInt(wordOf(address)) >>> bitOf(address);
    }

    private static int wordOf(int address) {
        return table + 4 * ((address - Arena.bottom) >>> 8);
    }

    private static int bitOf(int address) {
        return ((address - Arena.bottom) >>> 3) & 31;
    }
}
