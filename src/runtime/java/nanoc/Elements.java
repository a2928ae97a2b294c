package nanoc;

import java.util.Arrays;

/** What the overloads in Arrays have in common. */
public final class Elements {
    /** Up to this many elements are quicker to store than to copy. */
    private static final int SEED_LENGTH = 32;

    static void checkRange(int length, int from, int to) {
        if (from > to || from < 0 || to > length) throw badRange(from, to);
    }

    private static RuntimeException badRange(int from, int to) {
        if (from > to) return new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
        return new ArrayIndexOutOfBoundsException(from < 0 ? from : to);
    }

    /** A range is filled by storing its first elements, which end here, and then spreading them. */
    static int endOfSeed(int length, int from, int to) {
        checkRange(length, from, to);
        return from + Math.min(to - from, SEED_LENGTH);
    }

    static void spread(Object array, int from, int to) {
        for (int done = SEED_LENGTH; done < to - from; done *= 2) {
            Heap.copyElements(array, from, array, from + done, Math.min(done, to - from - done));
        }
    }

    /** The text has a comma and a space before every element. */
    static String bracketed(StringBuilder text) {
        return text.replace(0, 2, "[").append(']').toString();
    }

    /** The first `depth` of the enclosing arrays are being written, so one that contains itself can be cut short. */
    static String deepText(Object value, Object[] enclosing, int depth) {
        if (value instanceof boolean[]) return Arrays.toString((boolean[]) value);
        if (value instanceof byte[]) return Arrays.toString((byte[]) value);
        if (value instanceof short[]) return Arrays.toString((short[]) value);
        if (value instanceof char[]) return Arrays.toString((char[]) value);
        if (value instanceof int[]) return Arrays.toString((int[]) value);
        if (value instanceof long[]) return Arrays.toString((long[]) value);
        if (value instanceof float[]) return Arrays.toString((float[]) value);
        if (value instanceof double[]) return Arrays.toString((double[]) value);
        if (!(value instanceof Object[])) return String.valueOf(value);
        for (int i = 0; i < depth; i++) {
            if (enclosing[i] == value) return "[...]";
        }
        if (depth == enclosing.length) enclosing = (Object[]) Copies.resized(enclosing, depth, 2 * depth + 1);
        enclosing[depth] = value;
        StringBuilder text = new StringBuilder();
        for (Object element : (Object[]) value) text.append(", ").append(deepText(element, enclosing, depth + 1));
        return bracketed(text);
    }

    /** For two arrays of references. If `isDeep`, arrays within them are compared by their elements too. */
    static boolean areEqual(Object[] first, Object[] second, boolean isDeep) {
        if (first == second) return true;
        if (first == null || second == null || first.length != second.length) return false;
        for (int i = 0; i < first.length; i++) {
            if (first[i] == second[i]) continue;
            if (first[i] == null || !(isDeep ? areDeeplyEqual(first[i], second[i]) : first[i].equals(second[i]))) {
                return false;
            }
        }
        return true;
    }

    private static boolean areDeeplyEqual(Object first, Object second) {
        if (first instanceof Object[]) {
            return second instanceof Object[] && areEqual((Object[]) first, (Object[]) second, true);
        }
        if (!Heap.isArray(first)) return first.equals(second);
        return second != null && Heap.sameClass(first, second) && Keys.areEqual(first, second);
    }
}
