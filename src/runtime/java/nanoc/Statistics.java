package nanoc;

/** What --gc-stats counts and prints. Printing allocates nothing, so it works when the heap is full. */
final class Statistics {
    private static long minorCollections;
    private static long majorCollections;
    private static long bytesSurviving;
    private static long bytesFreed;
    private static long pauseStart;
    private static long totalPause;
    private static long longestPause;

    static void beginPause() {
        if (Options.STATISTICS) pauseStart = Machine.ticks();
    }

    /** The bytes kept are the survivors and whatever the collection did not look at. */
    static void endPause(boolean isMajor, int surviving, int kept) {
        if (Options.STATISTICS) {
            long pause = Machine.ticks() - pauseStart;
            totalPause += pause;
            if (pause > longestPause) longestPause = pause;
            if (isMajor) majorCollections++;
            else minorCollections++;
            bytesSurviving += surviving;
            bytesFreed = Heap.bytesAllocated() - kept;
        }
    }

    static void print() {
        Streams.useErrorStream(true);
        write("collector: " + Collector.NAME + "\n");
        writeLine("minor collections: ", minorCollections, "");
        writeLine("major collections: ", majorCollections, "");
        writeLine("allocated: ", Heap.bytesAllocated(), " bytes");
        writeLine("survived: ", bytesSurviving, " bytes");
        writeLine("freed: ", bytesFreed, " bytes");
        writeLine("peak heap: ", Collector.heapSize(), " bytes");
        writeLine("total pause: ", totalPause / 1000, " microseconds");
        writeLine("longest pause: ", longestPause / 1000, " microseconds");
        Streams.useErrorStream(false);
    }

    private static void writeLine(String label, long number, String unit) {
        write(label);
        long place = 1;
        while (place <= number / 10) place *= 10;
        for (; place > 0; place /= 10) Streams.writeByte('0' + (int) (number / place % 10));
        write(unit);
        Streams.writeByte('\n');
    }

    private static void write(String text) {
        for (char unit : Machine.unitsOf(text)) Streams.writeByte(unit);
    }
}
