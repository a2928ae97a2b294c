package nanoc;

/**
 * How an object lies in memory. Every object here is an address.
 *
 * The first word is the header: the class's tag in the high half, the identity hash in bits 1 to 15, and one bit for
 * the collector. An array or a string goes on with its length and its elements, and an instance with its fields.
 */
final class Layout {
    static final int ALIGNMENT = 8;
    static final int REFERENCE_SIZE = 4;

    static final int TAG_SHIFT = 16;
    static final int HASH_SHIFT = 1;
    static final int LARGEST_HASH = 0x7fff;
    static final int COLLECTOR_BIT = 1;

    static final int LENGTH = 4;
    static final int ELEMENTS = 8;

    // An entry in the table of classes has four words.
    private static final int ENTRY_SIZE = 16;
    private static final int INSTANCE_SIZE = 0;
    private static final int ELEMENT_SIZE = 4;
    private static final int REFERENCE_COUNT = 8;
    private static final int REFERENCE_OFFSETS = 12;

    static int tagOf(int object) {
        return Machine.getInt(object) >>> TAG_SHIFT;
    }

    static int lengthOf(int array) {
        return Machine.getInt(array + LENGTH);
    }

    /** Zero for an instance. */
    static int elementSize(int tag) {
        return lookUp(tag, ELEMENT_SIZE);
    }

    /** How many fields hold references; for an array, 1 if the elements do. */
    static int referenceCount(int tag) {
        return lookUp(tag, REFERENCE_COUNT);
    }

    /** The address of a list of ints: the offsets of the fields that hold references. */
    static int referenceOffsets(int tag) {
        return Machine.classTable() + lookUp(tag, REFERENCE_OFFSETS);
    }

    static int sizeOf(int object) {
        int tag = tagOf(object);
        int size = lookUp(tag, INSTANCE_SIZE);
        return size != 0 ? size : (int) arraySize(lengthOf(object), elementSize(tag));
    }

    /** A long, since a program may ask for more than there are addresses. */
    static long arraySize(int length, int elementSize) {
        return ((long) length * elementSize + (ELEMENTS + ALIGNMENT - 1)) & -ALIGNMENT;
    }

    static void writeArrayHeader(int array, int tag, int length) {
        Machine.putInt(array, tag << TAG_SHIFT);
        Machine.putInt(array + LENGTH, length);
    }

    private static int lookUp(int tag, int column) {
        return Machine.getInt(Machine.classTable() + tag * ENTRY_SIZE + column);
    }
}
