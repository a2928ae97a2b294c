package nanoc;

/** Sorting and searching arrays of objects. Without generics, strings are the only objects that have an order. */
public final class StringOrder {
    private static int compare(Object first, Object second) {
        return ((String) first).compareTo((String) second);
    }

    static void sort(Object[] array, int from, int to) {
        Elements.checkRange(array.length, from, to);
        mergeSort(array, from, to, new Object[(to - from) / 2]);
    }

    /** Equal strings keep their order, which == can observe. */
    private static void mergeSort(Object[] array, int from, int to, Object[] spare) {
        int half = (to - from) / 2;
        if (half == 0) return;
        int right = from + half;
        mergeSort(array, from, right, spare);
        mergeSort(array, right, to, spare);
        Heap.copyElements(array, from, spare, 0, half);
        for (int left = 0; left < half; from++) {
            array[from] = right < to && compare(array[right], spare[left]) < 0 ? array[right++] : spare[left++];
        }
    }

    /** As Keys.search. */
    static int search(Object[] array, int from, int to, Object wanted) {
        Elements.checkRange(array.length, from, to);
        while (from < to) {
            int middle = (from + to - 1) >>> 1;
            int order = compare(array[middle], wanted);
            if (order == 0) return middle;
            if (order < 0) from = middle + 1;
            else to = middle;
        }
        return ~from;
    }
}
