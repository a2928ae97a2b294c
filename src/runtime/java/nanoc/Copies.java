package nanoc;

/** Copying arrays of any type. */
public final class Copies {
    static Object cloneArray(Object array) {
        if (array == null) throw new NullPointerException();
        return resized(array, Machine.lengthOf(array), Machine.lengthOf(array));
    }

    /** A new array of the same class, with as many of the first `count` elements as fit. */
    static Object resized(Object array, int count, int length) {
        if (length < 0) throw (RuntimeException) Faults.negativeSize(length);
        Object copy = Heap.newArrayLike(array, length);
        Heap.copyElements(array, 0, copy, 0, Math.min(count, length));
        return copy;
    }

    static Object range(Object array, int length, int from, int to) {
        if (from > to) throw new IllegalArgumentException(from + " > " + to);
        Object copy = resized(array, 0, to - from);
        copy(array, from, copy, 0, Math.min(to, length) - from);
        return copy;
    }

    /** System.arraycopy. */
    static void copy(Object from, int fromIndex, Object to, int toIndex, int count) {
        if (from == null || to == null) throw new NullPointerException();
        boolean isAlike = Heap.sameClass(from, to) && Heap.isArray(from);
        if (!isAlike) checkTypes(from, to);
        if ((fromIndex | toIndex | count) < 0
                || count > Machine.lengthOf(from) - fromIndex || count > Machine.lengthOf(to) - toIndex) {
            throw new ArrayIndexOutOfBoundsException("arraycopy: " + rangeFault(from, fromIndex, to, toIndex, count));
        }
        if (isAlike) Heap.copyElements(from, fromIndex, to, toIndex, count);
        else copyEach((Object[]) from, fromIndex, (Object[]) to, toIndex, count);
    }

    /** Each store checks the class of its element. The arrays differ, so they cannot overlap. */
    private static void copyEach(Object[] from, int fromIndex, Object[] to, int toIndex, int count) {
        for (int i = 0; i < count; i++) to[toIndex + i] = from[fromIndex + i];
    }

    private static void checkTypes(Object from, Object to) {
        checkIsArray("source", from);
        checkIsArray("destination", to);
        if (from instanceof Object[] && to instanceof Object[]) return;
        throw new ArrayStoreException(
            "arraycopy: type mismatch: can not copy " + elementName(from) + "[] into " + elementName(to) + "[]");
    }

    private static void checkIsArray(String role, Object value) {
        if (Heap.isArray(value)) return;
        throw new ArrayStoreException("arraycopy: " + role + " type " + Machine.className(value) + " is not an array");
    }

    private static String rangeFault(Object from, int fromIndex, Object to, int toIndex, int count) {
        if (fromIndex < 0) return outside("source", fromIndex, from);
        if (toIndex < 0) return outside("destination", toIndex, to);
        if (count < 0) return "length " + count + " is negative";
        if (count > Machine.lengthOf(from) - fromIndex) return outside("last source", (long) fromIndex + count, from);
        return outside("last destination", (long) toIndex + count, to);
    }

    private static String outside(String role, long index, Object array) {
        return role + " index " + index + " out of bounds for " + elementName(array) + "[" + Machine.lengthOf(array) + "]";
    }

    private static String elementName(Object array) {
        switch (Machine.className(array).charAt(1)) {
            case 'Z': return "boolean";
            case 'B': return "byte";
            case 'S': return "short";
            case 'C': return "char";
            case 'I': return "int";
            case 'J': return "long";
            case 'F': return "float";
            case 'D': return "double";
            default: return "object array";
        }
    }
}
