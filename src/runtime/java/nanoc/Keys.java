package nanoc;

/** Each primitive value has a long as its key, in the same order, so one algorithm serves arrays of every such type. */
public final class Keys {
    private static long get(Object array, int index) {
        return array instanceof int[] ? ((int[]) array)[index] : getOther(array, index);
    }

    private static long getOther(Object array, int index) {
        if (array instanceof char[]) return ((char[]) array)[index];
        if (array instanceof long[]) return ((long[]) array)[index];
        if (array instanceof double[]) return Binary.keyOf(((double[]) array)[index]);
        if (array instanceof float[]) return Binary.keyOf(((float[]) array)[index]);
        if (array instanceof short[]) return ((short[]) array)[index];
        if (array instanceof byte[]) return ((byte[]) array)[index];
        return ((boolean[]) array)[index] ? 1 : 0;
    }

    private static void set(Object array, int index, long key) {
        if (array instanceof int[]) ((int[]) array)[index] = (int) key;
        else if (array instanceof char[]) ((char[]) array)[index] = (char) key;
        else if (array instanceof double[]) ((double[]) array)[index] = Binary.fromKey(key);
        else if (array instanceof float[]) ((float[]) array)[index] = (float) Binary.fromKey(key);
        else if (array instanceof short[]) ((short[]) array)[index] = (short) key;
        else ((byte[]) array)[index] = (byte) key;
    }

    static void sort(Object array, int length, int from, int to) {
        Elements.checkRange(length, from, to);
        if (array instanceof long[]) {
            Introsort.sort((long[]) array, from, to);
            return;
        }
        long[] keys = new long[to - from];
        for (int i = 0; i < keys.length; i++) keys[i] = get(array, from + i);
        Introsort.sort(keys, 0, keys.length);
        for (int i = 0; i < keys.length; i++) set(array, from + i, keys[i]);
    }

    /** The index of the key, or else the complement of the index where it would go. */
    static int search(Object array, int length, int from, int to, long key) {
        Elements.checkRange(length, from, to);
        while (from < to) {
            int middle = (from + to - 1) >>> 1;
            long found = get(array, middle);
            if (found == key) return middle;
            if (found < key) from = middle + 1;
            else to = middle;
        }
        return ~from;
    }

    static boolean areEqual(Object first, Object second) {
        if (first == null || second == null) return first == second;
        int length = Machine.lengthOf(first);
        if (length != Machine.lengthOf(second)) return false;
        for (int i = 0; i < length; i++) {
            if (get(first, i) != get(second, i)) return false;
        }
        return true;
    }
}
