package nanoc;

/** Marks all that the roots lead to, depth first. The stack holds objects that are marked but not yet looked into. */
final class Marker {
    /**
     * An object has at least eight bytes and is pushed once, so a stack of half the capacity cannot overflow. Only the
     * part that is used becomes resident. Under stress there is a list of all objects beneath it.
     */
    static final int SIXTEENTHS = Options.STRESS ? 16 : 8;

    private static int stackTop;

    /** Says how many bytes are live. */
    static int markLiveObjects() {
        Statistics.beginPause();
        Arena.noteDirtyUpTo(Arena.end);
        stackTop = Marks.tableEnd();
        if (Options.STRESS) pushMarkedObjects();
        int stackBottom = stackTop;
        Marks.clear();
        Tracer.traceRoots();
        int live = 0;
        while (stackTop > stackBottom) {
            int object = pop();
            live += Layout.sizeOf(object);
            Tracer.traceInside(object);
        }
        if (Options.STRESS) poisonThoseNowUnmarked();
        Statistics.endPause(true, live, live);
        return live;
    }

    static void reach(int reference) {
        if (reference < Arena.bottom || Marks.isSet(reference)) return;
        Marks.set(reference);
        push(reference);
    }

    private static void pushMarkedObjects() {
        int end = Arena.bottom + Arena.capacity;
        for (int at = Marks.next(Arena.bottom, end); at < end; at = Marks.next(at + Layout.ALIGNMENT, end)) push(at);
    }

    private static void poisonThoseNowUnmarked() {
        while (stackTop > Marks.tableEnd()) {
            int object = pop();
            if (!Marks.isSet(object)) Arena.poison(object, Layout.sizeOf(object));
        }
    }

    private static void push(int object) {
        Machine.putInt(stackTop, object);
        stackTop += Layout.REFERENCE_SIZE;
    }

    private static int pop() {
        stackTop -= Layout.REFERENCE_SIZE;
        return Machine.getInt(stackTop);
    }
}
