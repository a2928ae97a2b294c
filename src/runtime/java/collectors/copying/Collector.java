package nanoc;

/**
 * Two spaces of equal size. The program allocates in one until it is full; then the live objects are copied to the
 * other, and the two change roles. Dead objects cost nothing, but half of the memory stands empty.
 */
final class Collector {
    static final String NAME = "copying";

    /** Where the space in use starts. */
    private static int space;

    static void start() {
        Arena.start(0, 2 * 16, Arena.BUDGET / 2);
        space = Arena.bottom;
        Heap.moveTo(space);
    }

    static int allocate(int size) {
        if (Options.STRESS || size > room()) {
            collect();
            // Growth moves the upper space, so a crowded heap first goes back to the lower one.
            if (space != Arena.bottom && size > room() - Arena.capacity / 4) collect();
            if (space == Arena.bottom) Arena.growFor((long) used() + size, 0);
            if (size > room()) return 0;
        }
        return Heap.allocateAtTop(size, room());
    }

    static int trace(int reference) {
        return Copier.forward(reference);
    }

    static void wrote(int slot, int value) {}

    static int heapSize() {
        return 2 * Arena.capacity;
    }

    private static void collect() {
        Statistics.beginPause();
        int otherSpace = space == Arena.bottom ? space + Arena.capacity : Arena.bottom;
        Copier.begin(Heap.top, otherSpace, otherSpace);
        int live = Copier.finish();
        Arena.poison(space, used());
        space = otherSpace;
        Heap.moveTo(space + live);
        Statistics.endPause(true, live, live);
    }

    private static int used() {
        return Heap.top - space;
    }

    private static int room() {
        return Arena.capacity - used();
    }
}
