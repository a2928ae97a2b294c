package nanoc;

import java.io.PrintStream;

/** How a program starts and ends. */
public final class Program {
    private static final String HEADING = "Exception in thread \"main\" ";
    private static final String PLACE = "\n\tat line ";

    static String[] arguments() {
        String[] arguments = new String[Machine.argumentCount()];
        for (int i = 0; i < arguments.length; i++) arguments[i] = argument(i + 1);
        return arguments;
    }

    private static String argument(int number) {
        for (int capacity = 64; ; capacity *= 2) {
            byte[] bytes = new byte[capacity];
            int count = Machine.argument(number, Heap.elementsAt(bytes), capacity);
            if (count < capacity) {
                char[] units = new char[count];
                return Units.slice(units, 0, Utf8.decode(bytes, count, units, 0));
            }
        }
    }

    static void uncaught(Throwable thrown) {
        System.err.print(HEADING);
        describe(thrown, System.err);
        exit(1);
    }

    /** What stands in for a stack trace. */
    static void describe(Throwable thrown, PrintStream stream) {
        // The program's own toString may change the line.
        int line = Machine.line;
        stream.print(thrown.toString());
        stream.print(PLACE);
        stream.println(line);
        for (Throwable cause = thrown.getCause(); cause != null; cause = cause.getCause()) {
            stream.print("Caused by: ");
            stream.println(cause.toString());
        }
    }

    /** Reports a failed check that no handler can catch. Memory may have run out, so this allocates nothing. */
    static void fail(String className, int line) {
        Output.startError();
        Output.writeText(HEADING);
        Output.writeText(className);
        Output.writeText(PLACE);
        Output.writeNumber(line == 0 ? Machine.line : line);
        Output.writeUnit('\n');
        Output.endError();
        exit(1);
    }

    static void exit(int status) {
        Heap.finish();
        Machine.exit(status);
    }
}
