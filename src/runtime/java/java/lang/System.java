package java.lang;

import java.io.InputStream;
import java.io.PrintStream;
import nanoc.Copies;
import nanoc.Heap;
import nanoc.Machine;
import nanoc.Program;
import nanoc.StandardInput;

public final class System {
    public static final InputStream in = new StandardInput();
    public static final PrintStream out = new PrintStream(false);
    public static final PrintStream err = new PrintStream(true);

    private System() {}

    public static void exit(int status) { Program.exit(status); }
    public static long currentTimeMillis() { return Machine.clock(); }
    public static long nanoTime() { return Machine.ticks(); }
    public static String lineSeparator() { return "\n"; }
    public static int identityHashCode(Object object) { return object == null ? 0 : Heap.identityHash(object); }

    /** Only a hint, which is ignored. */
    public static void gc() {}

    public static void arraycopy(Object from, int fromIndex, Object to, int toIndex, int count) {
        Copies.copy(from, fromIndex, to, toIndex, count);
    }
}
