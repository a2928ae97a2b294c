package nanoc;

/** Quicksort, which leaves short ranges to insertion sort, and ranges that keep splitting badly to heapsort. */
public final class Introsort {
    private static final int SHORT_RANGE = 24;

    static void sort(long[] keys, int from, int to) {
        sort(keys, from, to, 2 * Long.bitLength(to - from));
    }

    private static void sort(long[] keys, int from, int to, int splitsLeft) {
        while (to - from > SHORT_RANGE) {
            if (splitsLeft-- == 0) {
                heapsort(keys, from, to - from);
                return;
            }
            int split = partition(keys, from, to);
            sort(keys, from, split, splitsLeft);
            from = split;
        }
        insertionSort(keys, from, to);
    }

    /** No key before the result is greater than any from there on. Keys equal to the pivot go to both sides. */
    private static int partition(long[] keys, int from, int to) {
        int quarter = (to - from) / 4;
        long pivot = median(keys[from + quarter], keys[from + 2 * quarter], keys[from + 3 * quarter]);
        int left = from;
        int right = to - 1;
        while (true) {
            while (keys[left] < pivot) left++;
            while (keys[right] > pivot) right--;
            if (left >= right) return left;
            swap(keys, left++, right--);
        }
    }

    private static long median(long a, long b, long c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    private static void swap(long[] keys, int i, int j) {
        long key = keys[i];
        keys[i] = keys[j];
        keys[j] = key;
    }

    private static void insertionSort(long[] keys, int from, int to) {
        for (int next = from + 1; next < to; next++) {
            long key = keys[next];
            int hole = next;
            for (; hole > from && keys[hole - 1] > key; hole--) keys[hole] = keys[hole - 1];
            keys[hole] = key;
        }
    }

    private static void heapsort(long[] keys, int base, int count) {
        for (int node = count / 2 - 1; node >= 0; node--) siftDown(keys, base, node, count);
        while (--count > 0) {
            swap(keys, base, base + count);
            siftDown(keys, base, 0, count);
        }
    }

    private static void siftDown(long[] keys, int base, int node, int count) {
        while (node < count / 2) {
            int child = 2 * node + 1;
            if (child + 1 < count && keys[base + child + 1] > keys[base + child]) child++;
            if (keys[base + node] >= keys[base + child]) return;
            swap(keys, base + node, base + child);
            node = child;
        }
    }
}
