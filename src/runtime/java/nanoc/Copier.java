package nanoc;

/**
 * Cheney's algorithm. Whatever the roots refer to is copied, and then whatever the copies refer to. The copies that
 * are still to be scanned lie in a row, so they are their own queue, and no stack is needed.
 */
final class Copier {
    /** Set in the header of an object that has been copied. The rest of that word is then its new address. */
    private static final int FORWARDED = Layout.COLLECTOR_BIT;

    /** Up to this size, a loop is quicker than a call. */
    private static final int SMALL = 64;

    private static int condemnedEnd;
    private static int firstCopy;
    private static int free;
    private static int slide;

    /**
     * Prepares to rescue the live objects below `end`. They are copied to `destination`, where there must be room for
     * them all, and finish moves them down to `home`, if that differs.
     */
    static void begin(int end, int destination, int home) {
        condemnedEnd = end;
        firstCopy = destination;
        free = destination;
        slide = destination - home;
    }

    static int forward(int reference) {
        if (reference < Arena.bottom || reference >= condemnedEnd) return reference;
        int header = Machine.getInt(reference);
        return (header & FORWARDED) != 0 ? header - FORWARDED : copy(reference);
    }

    /** Copies all that the roots lead to, and says how many bytes have survived. */
    static int finish() {
        Tracer.traceRoots();
        for (int scan = firstCopy; scan < free; scan += Layout.sizeOf(scan)) Tracer.traceInside(scan);
        Arena.noteDirtyUpTo(free);
        int size = free - firstCopy;
        if (slide != 0) Machine.copy(firstCopy - slide, firstCopy, size);
        return size;
    }

    private static int copy(int object) {
        int size = Layout.sizeOf(object);
        int copy = free;
        free = copy + size;
        if (size > SMALL) {
            Machine.copy(copy, object, size);
        } else {
            for (int offset = 0; offset < size; offset += Layout.ALIGNMENT) {
                Machine.putInt(copy + offset, Machine.getInt(object + offset));
                Machine.putInt(copy + offset + 4, Machine.getInt(object + offset + 4));
            }
        }
        int newAddress = copy - slide;
        Machine.putInt(object, newAddress + FORWARDED);
        return newAddress;
    }
}
