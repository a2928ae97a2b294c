package nanoc;

/** The heap as compiled code and the class library see it, whichever collector is behind it. */
public final class Heap {
    /** Memory is zeroed this much at a time, so that it is still in the cache when the program fills it. */
    static final int CHUNK = Options.STRESS ? 0 : 16 << 10;

    /** Odd, and near 2^32 over the golden ratio, so that its multiples are spread evenly. */
    private static final int SCATTER = 0x9e3779b1;

    /** The bytes between these two are free and zero. Compiled code allocates by moving top towards limit. */
    public static int top;
    public static int limit;

    private static long bytesZeroed;
    private static int latestHash;

    public static void start() {
        Collector.start();
        Reserve.start();
    }

    public static void finish() {
        if (Options.STATISTICS) Statistics.print();
    }

    // For compiled code

    public static int allocateSlowly(int size) {
        Reserve.restock();
        int object = Collector.allocate(size);
        if (object == 0) throw Reserve.release();
        return object;
    }

    public static Object newArray(int tag, int length, int elementSize) {
        long size = Layout.arraySize(length, elementSize);
        int array = top;
        if (size <= limit - array) top = array + (int) size;
        else array = allocateArraySlowly(size);
        Layout.writeArrayHeader(array, tag, length);
        return Machine.objectAt(array);
    }

    private static int allocateArraySlowly(long size) {
        if (size > Arena.CEILING) throw Reserve.release();
        return allocateSlowly((int) size);
    }

    // For the collectors

    /** Gives up what is left below the limit, and goes on allocating from this address. */
    static void moveTo(int address) {
        bytesZeroed -= limit - top;
        top = address;
        limit = address;
    }

    /** Allocates at the top, where so much room is free, and sets the limit up to a chunk beyond the new object. */
    static int allocateAtTop(int size, int room) {
        int object = top;
        int newLimit = object + Arena.min(room, size + CHUNK);
        allocateAt(limit, newLimit - limit);
        top = object + size;
        limit = newLimit;
        return object;
    }

    static int allocateAt(int address, int size) {
        Arena.zero(address, size);
        bytesZeroed += size;
        return address;
    }

    static long bytesAllocated() {
        return bytesZeroed - (limit - top);
    }

    // For the class library

    /** Objects move, so each is given a number when first asked, and carries it in its header. */
    public static int identityHash(Object object) {
        int address = Machine.addressOf(object);
        if (address < Arena.bottom) return scatter(address / Layout.ALIGNMENT);
        int header = Machine.getInt(address);
        int hash = (header >>> Layout.HASH_SHIFT) & Layout.LARGEST_HASH;
        if (hash == 0) {
            hash = latestHash % Layout.LARGEST_HASH + 1;
            latestHash = hash;
            Machine.putInt(address, header | (hash << Layout.HASH_SHIFT));
        }
        return scatter(hash);
    }

    public static Object newArrayLike(Object array, int length) {
        int tag = tagOf(array);
        return newArray(tag, length, Layout.elementSize(tag));
    }

    public static boolean isArray(Object object) {
        return Layout.elementSize(tagOf(object)) != 0 && !(object instanceof String);
    }

    public static boolean holdsReferences(Object array) {
        return Layout.referenceCount(tagOf(array)) != 0;
    }

    public static boolean sameClass(Object one, Object other) {
        return tagOf(one) == tagOf(other);
    }

    public static int elementsAt(Object array) {
        return Machine.addressOf(array) + Layout.ELEMENTS;
    }

    /** Checks nothing. The two ranges may overlap. */
    public static void copyElements(Object from, int fromIndex, Object to, int toIndex, int count) {
        int elementSize = Layout.elementSize(tagOf(to));
        int start = elementsAt(to) + toIndex * elementSize;
        int size = count * elementSize;
        Machine.copyElements(start, elementsAt(from) + fromIndex * elementSize, size);
        if (!holdsReferences(to)) return;
        for (int slot = start; slot < start + size; slot += Layout.REFERENCE_SIZE) {
            Collector.wrote(slot, Machine.getInt(slot));
        }
    }

    private static int tagOf(Object object) {
        return Layout.tagOf(Machine.addressOf(object));
    }

    private static int scatter(int number) {
        return (number * SCATTER) >>> 1;
    }
}
