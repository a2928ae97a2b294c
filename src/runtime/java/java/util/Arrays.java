package java.util;

import nanoc.Binary;
import nanoc.Copies;
import nanoc.Elements;
import nanoc.Keys;
import nanoc.StringOrder;

/** Each method comes once for each type of element, and leaves what it can to code that serves them all. */
public class Arrays {
    private Arrays() {}

    // Sorting

    public static void sort(byte[] a) { sort(a, 0, a.length); }
    public static void sort(short[] a) { sort(a, 0, a.length); }
    public static void sort(char[] a) { sort(a, 0, a.length); }
    public static void sort(int[] a) { sort(a, 0, a.length); }
    public static void sort(long[] a) { sort(a, 0, a.length); }
    public static void sort(float[] a) { sort(a, 0, a.length); }
    public static void sort(double[] a) { sort(a, 0, a.length); }
    public static void sort(Object[] a) { sort(a, 0, a.length); }

    public static void sort(byte[] a, int from, int to) { Keys.sort(a, a.length, from, to); }
    public static void sort(short[] a, int from, int to) { Keys.sort(a, a.length, from, to); }
    public static void sort(char[] a, int from, int to) { Keys.sort(a, a.length, from, to); }
    public static void sort(int[] a, int from, int to) { Keys.sort(a, a.length, from, to); }
    public static void sort(long[] a, int from, int to) { Keys.sort(a, a.length, from, to); }
    public static void sort(float[] a, int from, int to) { Keys.sort(a, a.length, from, to); }
    public static void sort(double[] a, int from, int to) { Keys.sort(a, a.length, from, to); }
    public static void sort(Object[] a, int from, int to) { StringOrder.sort(a, from, to); }

    // Searching

    public static int binarySearch(byte[] a, byte key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(short[] a, short key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(char[] a, char key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(int[] a, int key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(long[] a, long key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(float[] a, float key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(double[] a, double key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(Object[] a, Object key) { return binarySearch(a, 0, a.length, key); }

    public static int binarySearch(byte[] a, int from, int to, byte key) {
        return Keys.search(a, a.length, from, to, key);
    }

    public static int binarySearch(short[] a, int from, int to, short key) {
        return Keys.search(a, a.length, from, to, key);
    }

    public static int binarySearch(char[] a, int from, int to, char key) {
        return Keys.search(a, a.length, from, to, key);
    }

    public static int binarySearch(int[] a, int from, int to, int key) {
        return Keys.search(a, a.length, from, to, key);
    }

    public static int binarySearch(long[] a, int from, int to, long key) {
        return Keys.search(a, a.length, from, to, key);
    }

    public static int binarySearch(float[] a, int from, int to, float key) {
        return Keys.search(a, a.length, from, to, Binary.keyOf(key));
    }

    public static int binarySearch(double[] a, int from, int to, double key) {
        return Keys.search(a, a.length, from, to, Binary.keyOf(key));
    }

    public static int binarySearch(Object[] a, int from, int to, Object key) {
        return StringOrder.search(a, from, to, key);
    }

    // Comparing

    public static boolean equals(boolean[] a, boolean[] b) { return Keys.areEqual(a, b); }
    public static boolean equals(byte[] a, byte[] b) { return Keys.areEqual(a, b); }
    public static boolean equals(short[] a, short[] b) { return Keys.areEqual(a, b); }
    public static boolean equals(char[] a, char[] b) { return Keys.areEqual(a, b); }
    public static boolean equals(int[] a, int[] b) { return Keys.areEqual(a, b); }
    public static boolean equals(long[] a, long[] b) { return Keys.areEqual(a, b); }
    public static boolean equals(float[] a, float[] b) { return Keys.areEqual(a, b); }
    public static boolean equals(double[] a, double[] b) { return Keys.areEqual(a, b); }
    public static boolean equals(Object[] a, Object[] b) { return Elements.areEqual(a, b, false); }
    public static boolean deepEquals(Object[] a, Object[] b) { return Elements.areEqual(a, b, true); }

    // Copying. The compiler casts a copy of references back to the type of the original.

    public static boolean[] copyOf(boolean[] a, int length) { return (boolean[]) Copies.resized(a, a.length, length); }
    public static byte[] copyOf(byte[] a, int length) { return (byte[]) Copies.resized(a, a.length, length); }
    public static short[] copyOf(short[] a, int length) { return (short[]) Copies.resized(a, a.length, length); }
    public static char[] copyOf(char[] a, int length) { return (char[]) Copies.resized(a, a.length, length); }
    public static int[] copyOf(int[] a, int length) { return (int[]) Copies.resized(a, a.length, length); }
    public static long[] copyOf(long[] a, int length) { return (long[]) Copies.resized(a, a.length, length); }
    public static float[] copyOf(float[] a, int length) { return (float[]) Copies.resized(a, a.length, length); }
    public static double[] copyOf(double[] a, int length) { return (double[]) Copies.resized(a, a.length, length); }
    public static Object[] copyOf(Object[] a, int length) { return (Object[]) Copies.resized(a, a.length, length); }

    public static boolean[] copyOfRange(boolean[] a, int from, int to) {
        return (boolean[]) Copies.range(a, a.length, from, to);
    }

    public static byte[] copyOfRange(byte[] a, int from, int to) {
        return (byte[]) Copies.range(a, a.length, from, to);
    }

    public static short[] copyOfRange(short[] a, int from, int to) {
        return (short[]) Copies.range(a, a.length, from, to);
    }

    public static char[] copyOfRange(char[] a, int from, int to) {
        return (char[]) Copies.range(a, a.length, from, to);
    }

    public static int[] copyOfRange(int[] a, int from, int to) {
        return (int[]) Copies.range(a, a.length, from, to);
    }

    public static long[] copyOfRange(long[] a, int from, int to) {
        return (long[]) Copies.range(a, a.length, from, to);
    }

    public static float[] copyOfRange(float[] a, int from, int to) {
        return (float[]) Copies.range(a, a.length, from, to);
    }

    public static double[] copyOfRange(double[] a, int from, int to) {
        return (double[]) Copies.range(a, a.length, from, to);
    }

    public static Object[] copyOfRange(Object[] a, int from, int to) {
        return (Object[]) Copies.range(a, a.length, from, to);
    }

    // Filling

    public static void fill(boolean[] a, boolean value) { fill(a, 0, a.length, value); }
    public static void fill(byte[] a, byte value) { fill(a, 0, a.length, value); }
    public static void fill(short[] a, short value) { fill(a, 0, a.length, value); }
    public static void fill(char[] a, char value) { fill(a, 0, a.length, value); }
    public static void fill(int[] a, int value) { fill(a, 0, a.length, value); }
    public static void fill(long[] a, long value) { fill(a, 0, a.length, value); }
    public static void fill(float[] a, float value) { fill(a, 0, a.length, value); }
    public static void fill(double[] a, double value) { fill(a, 0, a.length, value); }
    public static void fill(Object[] a, Object value) { fill(a, 0, a.length, value); }

    public static void fill(boolean[] a, int from, int to, boolean value) {
        for (int i = from, end = Elements.endOfSeed(a.length, from, to); i < end; i++) a[i] = value;
        Elements.spread(a, from, to);
    }

    public static void fill(byte[] a, int from, int to, byte value) {
        for (int i = from, end = Elements.endOfSeed(a.length, from, to); i < end; i++) a[i] = value;
        Elements.spread(a, from, to);
    }

    public static void fill(short[] a, int from, int to, short value) {
        for (int i = from, end = Elements.endOfSeed(a.length, from, to); i < end; i++) a[i] = value;
        Elements.spread(a, from, to);
    }

    public static void fill(char[] a, int from, int to, char value) {
        for (int i = from, end = Elements.endOfSeed(a.length, from, to); i < end; i++) a[i] = value;
        Elements.spread(a, from, to);
    }

    public static void fill(int[] a, int from, int to, int value) {
        for (int i = from, end = Elements.endOfSeed(a.length, from, to); i < end; i++) a[i] = value;
        Elements.spread(a, from, to);
    }

    public static void fill(long[] a, int from, int to, long value) {
        for (int i = from, end = Elements.endOfSeed(a.length, from, to); i < end; i++) a[i] = value;
        Elements.spread(a, from, to);
    }

    public static void fill(float[] a, int from, int to, float value) {
        for (int i = from, end = Elements.endOfSeed(a.length, from, to); i < end; i++) a[i] = value;
        Elements.spread(a, from, to);
    }

    public static void fill(double[] a, int from, int to, double value) {
        for (int i = from, end = Elements.endOfSeed(a.length, from, to); i < end; i++) a[i] = value;
        Elements.spread(a, from, to);
    }

    public static void fill(Object[] a, int from, int to, Object value) {
        for (int i = from, end = Elements.endOfSeed(a.length, from, to); i < end; i++) a[i] = value;
        Elements.spread(a, from, to);
    }

    // Text

    public static String deepToString(Object[] a) { return Elements.deepText(a, new Object[0], 0); }

    public static String toString(boolean[] a) {
        if (a == null) return "null";
        StringBuilder text = new StringBuilder();
        for (boolean element : a) text.append(", ").append(element);
        return Elements.bracketed(text);
    }

    public static String toString(byte[] a) {
        if (a == null) return "null";
        StringBuilder text = new StringBuilder();
        for (byte element : a) text.append(", ").append(element);
        return Elements.bracketed(text);
    }

    public static String toString(short[] a) {
        if (a == null) return "null";
        StringBuilder text = new StringBuilder();
        for (short element : a) text.append(", ").append(element);
        return Elements.bracketed(text);
    }

    public static String toString(char[] a) {
        if (a == null) return "null";
        StringBuilder text = new StringBuilder();
        for (char element : a) text.append(", ").append(element);
        return Elements.bracketed(text);
    }

    public static String toString(int[] a) {
        if (a == null) return "null";
        StringBuilder text = new StringBuilder();
        for (int element : a) text.append(", ").append(element);
        return Elements.bracketed(text);
    }

    public static String toString(long[] a) {
        if (a == null) return "null";
        StringBuilder text = new StringBuilder();
        for (long element : a) text.append(", ").append(element);
        return Elements.bracketed(text);
    }

    public static String toString(float[] a) {
        if (a == null) return "null";
        StringBuilder text = new StringBuilder();
        for (float element : a) text.append(", ").append(element);
        return Elements.bracketed(text);
    }

    public static String toString(double[] a) {
        if (a == null) return "null";
        StringBuilder text = new StringBuilder();
        for (double element : a) text.append(", ").append(element);
        return Elements.bracketed(text);
    }

    public static String toString(Object[] a) {
        if (a == null) return "null";
        StringBuilder text = new StringBuilder();
        for (Object element : a) text.append(", ").append(element);
        return Elements.bracketed(text);
    }
}
