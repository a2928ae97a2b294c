// Merge sort, insertion sort and prefix sums: loops over arrays that are passed about, and their bounds checks.
import java.util.Arrays;
import java.util.Scanner;

class Main {
    static void insertionSort(int[] a, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            int item = a[i], j = i - 1;
            while (j >= from && a[j] > item) a[j + 1] = a[j--];
            a[j + 1] = item;
        }
    }

    static void mergeSort(int[] a, int[] spare, int from, int to) {
        if (to - from < 12) {
            insertionSort(a, from, to);
            return;
        }
        int middle = (from + to) >>> 1, i = from, j = middle, k = from;
        mergeSort(a, spare, from, middle);
        mergeSort(a, spare, middle, to);
        while (i < middle && j < to) spare[k++] = a[i] <= a[j] ? a[i++] : a[j++];
        while (i < middle) spare[k++] = a[i++];
        System.arraycopy(spare, from, a, from, k - from);
    }

    static long weigh(int[] a, long[] sums) {
        for (int i = 1; i < a.length; i++) sums[i] = sums[i - 1] + a[i] - a[i - 1] / 2;
        long total = 0;
        for (long sum : sums) total ^= sum;
        return total;
    }

    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        int rounds = in.nextInt(), size = in.nextInt(), seed = in.nextInt();
        long check = 0;
        for (int round = 0; round < rounds; round++) {
            int[] a = new int[size];
            for (int i = 0; i < a.length; i++) a[i] = (seed = seed * 1103515245 + 12345) >> 6;
            int[] b = a.clone();
            mergeSort(a, new int[size], 0, size);
            Arrays.sort(b);
            check = check * 31 + weigh(a, new long[size]) + (Arrays.equals(a, b) ? 1 : 0);
        }
        System.out.println(check);
    }
}
