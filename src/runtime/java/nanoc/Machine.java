package nanoc;

/** What Java cannot say. The pass call-primitives gives each of these its meaning. */
public final class Machine {
    // Bytes, at addresses of 32 bits. None of these checks anything.

    public static native int getInt(int address);

    public static native void putInt(int address, int value);

    /** From 0 to 255. */
    public static native int getByte(int address);

    public static native void putByte(int address, int value);

    /** The two ranges may overlap. */
    public static native void copy(int to, int from, int count);

    /** The same for elements of arrays, which the optimiser must be told have changed. */
    public static native void copyElements(int to, int from, int count);

    public static native void fill(int to, int count, int value);

    /** The address of so many new zeros, or 0. The size is a multiple of 16, and each piece follows the last. */
    public static native int grow(int size);

    // Objects. An address holds only until the next allocation, since a collector may move the object.

    public static native int addressOf(Object object);

    public static native Object objectAt(int address);

    public static native int getTag(Object object);

    public static native void putTag(int address, int tag);

    /** Of an array or a string. */
    public static native int lengthOf(Object array);

    public static native char unitAt(String string, int index);

    public static native void putLength(Object array, int length);

    /** The address of the table of classes, which Layout describes. */
    public static native int classTable();

    /** As Class.getName gives it. */
    public static native String className(Object object);

    /** Whether this value can be an element of this array of references. */
    public static native boolean fits(Object array, Object value);

    /** A string is laid out as an array of char, so this copies nothing. The result is only to be read or copied. */
    public static native char[] unitsOf(String string);

    /** Turns the array into a string where it lies. Nothing may use it as an array afterwards. */
    public static String freeze(char[] units) {
        putTag(addressOf(units), getTag(""));
        return stringAt(addressOf(units));
    }

    private static native String stringAt(int address);

    // Roots: the references that running methods hold lie between these two addresses, and may be null.

    public static native int rootsStart();

    public static native int rootsEnd();

    /** A recursive method makes sure that its roots start below this, which is a little short of their space's end. */
    public static native int rootsLimit();

    /** Replaces each static reference with what Collector.trace gives for it. */
    public static native void traceStatics();

    /** The static initialisers that need not wait for a first use. */
    public static native void runEagerInitialisers();

    // Numbers

    public static native long bitsOf(double value);

    public static native double fromBits(long bits);

    /** The whole part, or Long.MIN_VALUE for NaN and for all that do not fit. */
    public static native long truncate(double value);

    public static native double squareRoot(double value);

    public static native double magnitude(double value);

    /** The high half of the signed product. */
    public static native long multiplyHigh(long a, long b);

    // The outside world

    /** Through a buffer that is sent at the end and before the program waits for input. */
    public static native void writeOutput(int value);

    public static native void flush();

    /** The address of 256 bytes. */
    public static native int errorBuffer();

    public static native int writeFile(int descriptor, int address, int count);

    /** From standard input: 0 to 255, or -1 at the end. */
    public static native int readByte();

    /** Flushes, and stops the program. */
    public static native void exit(int status);

    /** Without the program's own name. */
    public static native int argumentCount();

    /** Copies as much of an argument as fits, and says how many bytes that was. The first is number 1. */
    public static native int argument(int number, int address, int capacity);

    /** Milliseconds since 1970. */
    public static native long clock();

    /** Nanoseconds since some moment, never going back. */
    public static native long ticks();

    /** Steps one of a profile's counters. */
    public static native void count(int counter);

    /** The line that this call is on, which is 0 in the library. */
    public static native int here();

    /** The line of the program's latest throw, or of its latest call to a library method that can fail. */
    public static int line;
}
