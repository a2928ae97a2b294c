package nanoc;

/** Finds references, and replaces each with what Collector.trace gives for it. A slot is the address of one. */
final class Tracer {
    static void traceRoots() {
        traceSlots(Machine.rootsStart(), Machine.rootsEnd());
        Machine.traceStatics();
        Reserve.trace();
    }

    static void traceInside(int object) {
        int tag = Layout.tagOf(object);
        int count = Layout.referenceCount(tag);
        if (count == 0) return;
        if (Layout.elementSize(tag) == 0) {
            int offsets = Layout.referenceOffsets(tag);
            for (int i = 0; i < count; i++) traceSlot(object + Machine.getInt(offsets + 4 * i));
        } else {
            int elements = object + Layout.ELEMENTS;
            traceSlots(elements, elements + Layout.lengthOf(object) * Layout.REFERENCE_SIZE);
        }
    }

    static void traceSlot(int slot) {
        Machine.putInt(slot, Collector.trace(Machine.getInt(slot)));
    }

    private static void traceSlots(int start, int end) {
        for (int slot = start; slot < end; slot += Layout.REFERENCE_SIZE) traceSlot(slot);
    }
}
