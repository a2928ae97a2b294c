package nanoc;

/**
 * Objects never move. A collection only marks those that live; all between one marked object and the next is then a
 * free run, however many dead objects it holds. Sweeping is lazy: it is the search for the next run to allocate in.
 *
 *     | objects and free runs | marks | the marker's stack |
 */
final class Collector {
    static final String NAME = "mark-sweep";

    // A search loses each run that it passes over, so there are three, lest one large object waste many short runs.
    // That for small objects has reached Heap.top, and each of the others keeps ahead of the one before.
    private static final int SMALL = 256;
    private static final int MEDIUM = 8 << 10;
    private static int mediumCursor;
    private static int largeCursor;

    private static long allocatedAtLastCollection;

    static void start() {
        Arena.start(0, 16 + Marks.SIXTEENTHS + Marker.SIXTEENTHS, Arena.BUDGET);
        Marks.start();
        rewind();
    }

    static int allocate(int size) {
        if (Options.STRESS) Marker.markLiveObjects();
        int object = allocateInRun(size);
        if (object != 0) return object;
        collect(size);
        object = allocateInRun(size);
        if (object != 0) return object;
        // No run is long enough, so the last must be made longer.
        Arena.grow((long) findRun(Arena.bottom, size) - Arena.bottom + size, size / 2);
        Marks.followGrowth();
        return allocateInRun(size);
    }

    static int trace(int reference) {
        Marker.reach(reference);
        return reference;
    }

    static void wrote(int slot, int value) {}

    static int heapSize() {
        return Arena.capacity;
    }

    private static void collect(int request) {
        int live = Marker.markLiveObjects();
        // If little could be allocated since the last time, the free runs are too short to be of use.
        boolean isFragmented = Heap.bytesAllocated() - allocatedAtLastCollection < live / 4;
        allocatedAtLastCollection = Heap.bytesAllocated();
        if (isFragmented && request < live / 4) Arena.grow(Arena.capacity, live / 2);
        Arena.growFor((long) live + request, 0);
        Marks.followGrowth();
        rewind();
    }

    private static void rewind() {
        Heap.moveTo(Arena.bottom);
        mediumCursor = Arena.bottom;
        largeCursor = Arena.bottom;
    }

    private static int allocateInRun(int size) {
        int run = findRun(cursorFor(size), size);
        if (size > end() - run) return 0;
        int room = size <= SMALL ? freeBytesAt(run, size + Heap.CHUNK) : size;
        // The searches behind must step over this object. Under stress, the marker wants to know of every object.
        if (size > SMALL || Options.STRESS) Marks.set(run);
        if (size <= SMALL) {
            Heap.moveTo(run);
            return Heap.allocateAtTop(size, room);
        }
        if (size <= MEDIUM) mediumCursor = run + size;
        else largeCursor = run + size;
        return Heap.allocateAt(run, size);
    }

    private static int cursorFor(int size) {
        if (size <= SMALL) return Heap.top;
        int cursor = Arena.max(Heap.limit, mediumCursor);
        return size <= MEDIUM ? cursor : Arena.max(cursor, largeCursor);
    }

    /** The first run from here on that has this size, or else the run that ends the heap, which may be empty. */
    private static int findRun(int run, int size) {
        while (true) {
            int free = freeBytesAt(run, size);
            int obstacle = run + free;
            if (free == size || obstacle == end()) return run;
            run = obstacle + Layout.sizeOf(obstacle);
        }
    }

    /** Looks no further than is of interest. */
    private static int freeBytesAt(int run, int enough) {
        return Marks.next(run, run + Arena.min(enough, end() - run)) - run;
    }

    private static int end() {
        return Arena.bottom + Arena.capacity;
    }
}
