// The members of Arrays, and System.arraycopy.
import java.util.Arrays;

class ArrayMethods {
    static void fail(int number) {
        switch (number) {
            case 0: Arrays.sort(new int[3], 2, 1); break;
            case 1: Arrays.fill(new int[3], -1, 2, 0); break;
            case 2: Arrays.binarySearch(new int[3], 0, 4, 0); break;
            case 3: Arrays.sort((int[]) null); break;
            case 4: Arrays.copyOf(new int[3], -1); break;
            case 5: Arrays.copyOfRange(new int[3], 2, 1); break;
            case 6: Arrays.copyOfRange(new int[3], 4, 5); break;
            case 7: Arrays.copyOfRange(new int[3], -1, 2); break;
            case 8: System.arraycopy(new int[3], 1, new int[3], 0, 3); break;
            case 9: System.arraycopy(new char[3], 0, new char[2], 0, 3); break;
            case 10: System.arraycopy(new String[3], 0, new String[3], -1, 1); break;
            case 11: System.arraycopy(new int[3], 0, new long[3], 0, 1); break;
            case 12: System.arraycopy("abc", 0, new char[3], 0, 1); break;
            case 13: System.arraycopy(null, 0, new int[3], 0, 0); break;
        }
    }

    public static void main(String[] args) {
        boolean[] booleans = {true, false, true};
        System.out.println(Arrays.toString(booleans));
        System.out.println(Arrays.equals(booleans, Arrays.copyOf(booleans, booleans.length)));
        System.out.println(Arrays.equals(booleans, null));
        booleans = Arrays.copyOfRange(booleans, 1, 6);
        System.out.println(Arrays.toString(booleans).replace('\0', '0'));
        Arrays.fill(booleans, true);
        Arrays.fill(booleans, 1, 2, true);
        System.out.println(Arrays.toString(booleans));

        byte[] bytes = {3, 2, -1, 0};
        Arrays.sort(bytes, 1, 3);
        System.out.println(Arrays.toString(bytes));
        Arrays.sort(bytes);
        System.out.println(Arrays.binarySearch(bytes, (byte) 2) + " " + Arrays.binarySearch(bytes, 0, 1, (byte) 2));
        System.out.println(Arrays.toString(bytes) + " " + Arrays.equals(bytes, Arrays.copyOf(bytes, bytes.length)));
        System.out.println(Arrays.equals(bytes, null));
        bytes = Arrays.copyOfRange(bytes, 1, 6);
        System.out.println(Arrays.toString(bytes).replace('\0', '0'));
        Arrays.fill(bytes, (byte) 2);
        Arrays.fill(bytes, 1, 2, (byte) 2);
        System.out.println(Arrays.toString(bytes));

        short[] shorts = {3, 2, -1, 0};
        Arrays.sort(shorts, 1, 3);
        System.out.println(Arrays.toString(shorts));
        Arrays.sort(shorts);
        System.out.println(Arrays.binarySearch(shorts, (short) 1) + " " + Arrays.binarySearch(shorts, 0, 1, (short) 1));
        System.out.println(Arrays.toString(shorts) + " " + Arrays.equals(shorts, Arrays.copyOf(shorts, shorts.length)));
        System.out.println(Arrays.equals(shorts, null));
        shorts = Arrays.copyOfRange(shorts, 1, 6);
        System.out.println(Arrays.toString(shorts).replace('\0', '0'));
        Arrays.fill(shorts, (short) 1);
        Arrays.fill(shorts, 1, 2, (short) 1);
        System.out.println(Arrays.toString(shorts));

        char[] chars = {'d', '中', 'a', 'b'};
        Arrays.sort(chars, 1, 3);
        System.out.println(Arrays.toString(chars));
        Arrays.sort(chars);
        System.out.println(Arrays.binarySearch(chars, 'b') + " " + Arrays.binarySearch(chars, 0, 1, 'b'));
        System.out.println(Arrays.toString(chars) + " " + Arrays.equals(chars, Arrays.copyOf(chars, chars.length)));
        System.out.println(Arrays.equals(chars, null));
        chars = Arrays.copyOfRange(chars, 1, 6);
        System.out.println(Arrays.toString(chars).replace('\0', '0'));
        Arrays.fill(chars, 'b');
        Arrays.fill(chars, 1, 2, 'b');
        System.out.println(Arrays.toString(chars));

        int[] ints = {3, 9, Integer.MIN_VALUE, 0};
        Arrays.sort(ints, 1, 3);
        System.out.println(Arrays.toString(ints));
        Arrays.sort(ints);
        System.out.println(Arrays.binarySearch(ints, 9) + " " + Arrays.binarySearch(ints, 0, 1, 9));
        System.out.println(Arrays.toString(ints) + " " + Arrays.equals(ints, Arrays.copyOf(ints, ints.length)));
        System.out.println(Arrays.equals(ints, null));
        ints = Arrays.copyOfRange(ints, 1, 6);
        System.out.println(Arrays.toString(ints).replace('\0', '0'));
        Arrays.fill(ints, 9);
        Arrays.fill(ints, 1, 2, 9);
        System.out.println(Arrays.toString(ints));

        long[] longs = {3, Long.MAX_VALUE, -1, 0};
        Arrays.sort(longs, 1, 3);
        System.out.println(Arrays.toString(longs));
        Arrays.sort(longs);
        System.out.println(Arrays.binarySearch(longs, 4) + " " + Arrays.binarySearch(longs, 0, 1, 4));
        System.out.println(Arrays.toString(longs) + " " + Arrays.equals(longs, Arrays.copyOf(longs, longs.length)));
        System.out.println(Arrays.equals(longs, null));
        longs = Arrays.copyOfRange(longs, 1, 6);
        System.out.println(Arrays.toString(longs).replace('\0', '0'));
        Arrays.fill(longs, 4);
        Arrays.fill(longs, 1, 2, 4);
        System.out.println(Arrays.toString(longs));

        float[] floats = {Float.NaN, 0, -0f, -1.5f};
        Arrays.sort(floats, 1, 3);
        System.out.println(Arrays.toString(floats));
        Arrays.sort(floats);
        System.out.println(Arrays.binarySearch(floats, 0) + " " + Arrays.binarySearch(floats, 0, 1, 0));
        System.out.println(Arrays.toString(floats) + " " + Arrays.equals(floats, Arrays.copyOf(floats, floats.length)));
        System.out.println(Arrays.equals(floats, null));
        floats = Arrays.copyOfRange(floats, 1, 6);
        System.out.println(Arrays.toString(floats).replace('\0', '0'));
        Arrays.fill(floats, 0);
        Arrays.fill(floats, 1, 2, 0);
        System.out.println(Arrays.toString(floats));

        double[] doubles = {Double.NaN, 0, -0.0, -1.5, -2};
        Arrays.sort(doubles, 1, 3);
        System.out.println(Arrays.toString(doubles));
        Arrays.sort(doubles);
        System.out.println(Arrays.binarySearch(doubles, -0.0) + " " + Arrays.binarySearch(doubles, 0, 1, -0.0));
        System.out.println(Arrays.toString(doubles));
        System.out.println(Arrays.equals(doubles, Arrays.copyOf(doubles, doubles.length)));
        System.out.println(Arrays.equals(doubles, null));
        doubles = Arrays.copyOfRange(doubles, 1, 6);
        System.out.println(Arrays.toString(doubles).replace('\0', '0'));
        Arrays.fill(doubles, -0.0);
        Arrays.fill(doubles, 1, 2, -0.0);
        System.out.println(Arrays.toString(doubles));

        String[] strings = {"pear", "fig", "Plum", "apple"};
        Arrays.sort(strings, 1, 3);
        System.out.println(Arrays.toString(strings));
        Arrays.sort(strings);
        System.out.println(Arrays.binarySearch(strings, "fig") + " " + Arrays.binarySearch(strings, 0, 1, "fig"));
        System.out.println(Arrays.toString(strings));
        System.out.println(Arrays.equals(strings, Arrays.copyOf(strings, strings.length)));
        System.out.println(Arrays.equals(strings, null));
        strings = Arrays.copyOfRange(strings, 1, 6);
        System.out.println(Arrays.toString(strings).replace('\0', '0'));
        Arrays.fill(strings, "fig");
        Arrays.fill(strings, 1, 2, "fig");
        System.out.println(Arrays.toString(strings));


        int[] many = new int[1000];
        for (int modulus = 1; modulus < 20000; modulus *= 11) {
            for (int i = 0; i < many.length; i++) many[i] = i * i * 31 % modulus;
            Arrays.sort(many);
            Arrays.fill(many, 100, 171, -1);
            System.arraycopy(many, 0, many, 3, 500);
            int hash = 0;
            for (int n : many) hash = 31 * hash + n;
            System.out.println(hash);
        }
        Object[] nested = {new int[][] {{1, 2}, {}}, new double[1], "s", null, null};
        nested[4] = nested;
        System.out.println(Arrays.deepToString(nested) + " " + Arrays.deepToString(null));
        System.out.println(Arrays.toString((int[]) null) + " " + Arrays.deepEquals(new int[2][2], new int[2][2]));
        System.out.println(Arrays.equals(new int[2][2], new int[2][2]));
        try {
            System.arraycopy(new Object[] {"fits", nested}, 0, strings, 0, 2);
        } catch (ArrayStoreException e) {
            System.out.println(Arrays.toString(strings));
        }
        for (int number = 0; number < 14; number++) {
            try {
                fail(number);
                System.out.println(number + " does not fail");
            } catch (NullPointerException e) {
                System.out.println(number + " meets null");
            } catch (RuntimeException e) {
                System.out.println(number + " " + e);
            }
        }
    }
}
