// Arrays, fields, arithmetic and conversions at every primitive type.
public class EveryKind {
    static final long BIG = 1L << 40;
    static final String ODD = "nul\0, é, €, 😀, \ud800";
    final double half = 0.5;
    int count;
    static int größe;

    static long wide() { return größe++; }
    static double real() { return größe--; }
    static int at(int i) { System.out.print("at" + i + " "); return i; }

    static String compare(double a, float b) {
        return (a < b) + " " + (a <= b) + " " + (a > b) + " " + (a >= b) + " " + (a == b) + " " + (a != b)
            + (!(a < b) ? " not below" : " below") + (b >= 1 ? " large" : " small");
    }

    public static void main(String[] args) {
        boolean[] z = new boolean[2]; byte[] b = {127, 1}; short[] s = {-1, 1}; char[] c = {'a', '\uffff'};
        int[] n = {1, 2}; long[] l = {BIG, 1}; float[] f = {7.5f, 1e30f}; double[] d = {-5.5, 0.0 / 0};
        String[][] t = new String[2][1];
        for (int i = 1; i >= 0; i--) {
            z[i] ^= i > 0; b[i] += 1; s[i] >>>= 4; c[i]++; n[at(i)] *= 1.5; l[i] <<= i; f[i] %= 2; t[i][0] += i;
            System.out.println(z[i] + " " + b[i] + " " + s[i] + " " + (int) c[i] + " " + n[i] + " " + l[i] + " " + f[i]);
            System.out.println(d[i] % 2 + " " + (int) d[i] + " " + (long) d[i] + " " + t[i][0] + " " + compare(d[i], f[i]));
        }
        float huge = 1e30f;
        System.out.println((int) huge + " " + (long) -huge + " " + (byte) huge);
        EveryKind it = new EveryKind();
        it.count += 2;
        n[it.count++ - 2] = it.count--;
        wide(); wide(); real(); at(0);
        int[] copy = n.clone();
        copy[1] = 9;
        System.out.println(it.count + " " + größe + " " + n[0] + n[1] + copy[1] + copy.length + " " + it.half);
        for (char unit : ODD.toCharArray()) System.out.print(Integer.toHexString(unit) + " ");
        System.out.println(ODD.substring(4, 14));
        try { System.out.println(1 / (größe - 1)); } catch (ArithmeticException e) { System.out.println(e.getMessage()); }
    }
}
