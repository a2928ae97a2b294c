package nanoc;

/** What is put by for when memory runs out: the error to throw, and some room in which to report it. */
final class Reserve {
    private static final int LENGTH = 1020;

    /** The room is taken only if well over its size is free, or the handler that it is meant for would have none. */
    private static final int ROOM_TO_SPARE = 6 << 10;

    private static OutOfMemoryError error;

    /** A string that only takes up room, or null once it is released. */
    private static int ballast;
    private static boolean isWorthTrying;

    static void start() {
        isWorthTrying = true;
        error = new OutOfMemoryError("Java heap space");
    }

    static OutOfMemoryError release() {
        ballast = 0;
        isWorthTrying = true;
        return error;
    }

    /** An attempt that fails costs a full collection, so the next waits until there has been another anyway. */
    static void restock() {
        if (ballast != 0 || !isWorthTrying) return;
        ballast = Collector.allocate(ROOM_TO_SPARE);
        isWorthTrying = false;
        if (ballast != 0) Layout.writeArrayHeader(ballast, Layout.tagOf(Machine.addressOf("")), LENGTH);
    }

    static void trace() {
        ballast = Collector.trace(ballast);
        isWorthTrying = true;
    }
}
