package nanoc;

/** Sends bytes to standard output, or for a while to standard error. */
final class Streams {
    private static final int STANDARD_ERROR = 2;
    private static final int BUFFER_SIZE = 256;

    private static boolean isOnErrors;
    private static int waiting;

    static void writeByte(int value) {
        if (isOnErrors) writeError(value);
        else Machine.writeOutput(value);
    }

    /** What was written before is sent, so that the two streams stay in order. */
    static void useErrorStream(boolean isUsed) {
        if (isOnErrors) sendErrors();
        else Machine.flush();
        isOnErrors = isUsed;
    }

    private static void writeError(int value) {
        Machine.putByte(Machine.errorBuffer() + waiting++, value);
        if (waiting == BUFFER_SIZE) sendErrors();
    }

    private static void sendErrors() {
        Machine.writeFile(STANDARD_ERROR, Machine.errorBuffer(), waiting);
        waiting = 0;
    }
}
