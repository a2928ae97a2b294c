package nanoc;

/**
 * The slots in old objects that may refer to young ones. Each slot has a bit, and a list names the words of bits that
 * are not zero. No word is listed twice, so the list cannot overflow; and emptying the set takes time in proportion to
 * the slots written, however large the arrays that they are in.
 */
final class RememberedSet {
    /** The bits take a thirty-second of the capacity, and so does the list. */
    static final int SIXTEENTHS = 1;

    private static final int BYTES_PER_WORD_OF_BITS = 32 * Layout.REFERENCE_SIZE;

    private static int firstSlot;
    private static int bits;
    private static int list;
    private static int listEnd;

    /** Moves the set, which must be empty, to the end of the arena. Empty is all zeros, so nothing is written. */
    static void cover(int oldStart) {
        firstSlot = oldStart;
        list = Arena.end - Arena.capacity / 32;
        listEnd = list;
        bits = list - Arena.capacity / 32;
    }

    static void add(int slot) {
        int number = (slot - firstSlot) >>> 2;
        int word = bits + 4 * (number >>> 5);
        int before = Machine.getInt(word);
        Machine.putInt(word, before | (1 << (number & 31)));
        if (before == 0) {
            Machine.putInt(listEnd, word);
            listEnd += 4;
        }
    }

    /** In a minor collection the slots are roots. In a major one they are not, as their objects may be dead. */
    static void empty(boolean areRoots) {
        while (listEnd > list) {
            listEnd -= 4;
            int word = takeInt(listEnd);
            int written = takeInt(word);
            if (areRoots) trace(firstSlot + (word - bits) / 4 * BYTES_PER_WORD_OF_BITS, written);
        }
    }

    private static void trace(int first, int written) {
        for (int slot = first; written != 0; slot += Layout.REFERENCE_SIZE) {
            if ((written & 1) != 0) Tracer.traceSlot(slot);
            written >>>= 1;
        }
    }

    private static int takeInt(int address) {
        int value = Machine.getInt(address);
        Machine.putInt(address, 0);
        return value;
    }
}
