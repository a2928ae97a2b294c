package nanoc;

/**
 * Most objects die young, so new ones go in a small nursery, and a minor collection copies the few survivors to the
 * end of the old space. A major collection copies all that lives to just beyond the old space, and slides it back.
 *
 *     | nursery | old objects -> ... room to copy into | remembered set |
 *
 * Old and young objects together never exceed the capacity, and twice that follows the nursery, so a copy always fits.
 */
final class Collector {
    static final String NAME = "generational";

    private static final int MEGABYTE = 1 << 20;

    /** The addresses set aside for the nursery. It uses only the first of them until many objects survive. */
    private static final int NURSERY_SPACE = Arena.BUDGET / 8 < 32 * MEGABYTE ? Arena.BUDGET / 8 & -16 : 32 * MEGABYTE;
    private static final int FIRST_NURSERY = NURSERY_SPACE < MEGABYTE ? NURSERY_SPACE : MEGABYTE;

    /** A larger nursery would leave the cache, which pays only if there is much live data. */
    private static final int CACHED_NURSERY = 8 * MEGABYTE;

    /** Anything larger is born old, to save copying it. */
    private static final int LARGE = FIRST_NURSERY / 4;

    private static final int STRESS_MAJOR_PERIOD = 32;

    private static int nurserySize;
    private static int youngStart;
    private static int oldStart;
    private static int oldSize;
    private static int liveAtLastMajor;
    private static int stressCount;

    static void start() {
        Arena.start(NURSERY_SPACE, 2 * 16 + RememberedSet.SIXTEENTHS, (Arena.BUDGET - NURSERY_SPACE) / 2);
        nurserySize = FIRST_NURSERY;
        oldStart = Arena.bottom + NURSERY_SPACE;
        youngStart = Arena.bottom;
        Heap.moveTo(youngStart);
        RememberedSet.cover(oldStart);
    }

    static int allocate(int size) {
        if (Options.STRESS || size > roomFor(size)) {
            boolean isMajorDue = Arena.max(size, nurserySize) > Arena.capacity - oldSize;
            if (Options.STRESS && ++stressCount % STRESS_MAJOR_PERIOD == 0) isMajorDue = true;
            if (!isMajorDue) collectYoung();
            if (isMajorDue || size > roomFor(size)) collectAll(size);
            if (size > roomFor(size)) return 0;
        }
        if (size <= LARGE) return Heap.allocateAtTop(size, roomFor(size));
        // The room below the limit may be the very capacity that this object takes.
        Heap.moveTo(Heap.top);
        int object = oldStart + oldSize;
        oldSize += size;
        return Heap.allocateAt(object, size);
    }

    static int trace(int reference) {
        return Copier.forward(reference);
    }

    /** A minor collection does not look through old objects, so it must be told where they refer to young ones. */
    static void wrote(int slot, int value) {
        if (slot >= oldStart && value < oldStart && value >= Arena.bottom) RememberedSet.add(slot);
    }

    static int heapSize() {
        return nurserySize + 2 * Arena.capacity;
    }

    /** The free bytes in the space where an object of this size belongs. */
    private static int roomFor(int size) {
        int room = Arena.capacity - oldSize - (Heap.top - youngStart);
        return size > LARGE ? room : Arena.min(room, Arena.bottom + nurserySize - Heap.top);
    }

    private static void collectYoung() {
        Statistics.beginPause();
        int oldEnd = oldStart + oldSize;
        Copier.begin(oldStart, oldEnd, oldEnd);
        RememberedSet.empty(true);
        int promoted = Copier.finish();
        oldSize += promoted;
        emptyNursery();
        adaptNursery(promoted + (Machine.rootsEnd() - Machine.rootsStart()));
        Statistics.endPause(false, promoted, oldSize);
    }

    private static void collectAll(int request) {
        Statistics.beginPause();
        int oldEnd = oldStart + oldSize;
        Copier.begin(oldEnd, oldEnd, oldStart);
        RememberedSet.empty(false);
        int live = Copier.finish();
        Arena.poison(oldStart + live, oldSize);
        oldSize = live;
        liveAtLastMajor = live;
        emptyNursery();
        Arena.growFor((long) live + request, nurserySize);
        RememberedSet.cover(oldStart);
        Statistics.endPause(true, live, live);
    }

    private static void emptyNursery() {
        Arena.poison(youngStart, Heap.top - youngStart);
        // Under stress, the next object would otherwise cover the poison at once.
        youngStart = Options.STRESS && Heap.top - Arena.bottom < LARGE ? Heap.top : Arena.bottom;
        Heap.moveTo(youngStart);
    }

    /** When minor collections are costly, a larger nursery makes them rarer, and gives objects longer to die. */
    private static void adaptNursery(int bytesTraced) {
        int largest = Arena.min(NURSERY_SPACE, Arena.max(CACHED_NURSERY, liveAtLastMajor / 2));
        if (bytesTraced > nurserySize / 32 && 2 * nurserySize <= largest) nurserySize *= 2;
    }
}
