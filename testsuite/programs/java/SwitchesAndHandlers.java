// Dense and sparse switches, and handlers that nest, overlap loops and see locals that only some paths set.
public class SwitchesAndHandlers {
    static String dense(int n) {
        String s = "";
        switch (n) {
            case -1: s += "m";
            case 0: s += "z"; break;
            default: s += "d";
            case 1: case 2: s += "s"; break;
            case 4: return "four";
        }
        switch (n) { }
        switch (n) { case Integer.MIN_VALUE: return "least"; case 1000: s += "k"; case Integer.MAX_VALUE: s += "!"; }
        return s;
    }

    static void fail(int n) throws Exception {
        switch ("k" + n) {
            case "k0": throw new IllegalStateException("state");
            case "k1": throw new ArithmeticException("sum");
            case "k2": throw new Exception("plain");
            case "k3": throw new Error("error");
        }
    }

    static String handle(int n) {
        long before = n;
        try {
            try {
                double inner = n;
                fail(n);
                return "none " + inner;
            } catch (IllegalStateException | ArithmeticException e) {
                if (n == 1) throw e;
                return e.getMessage();
            } catch (Exception e) {
                Object kept = e;
                return "caught " + kept;
            } finally {
                before += 10;
            }
        } catch (Throwable t) {
            return "outer " + t.getMessage() + " " + before;
        }
    }

    static int[] last(int n) {
        int[] found = null;
        while (true) {
            try { } finally { n--; }
            try {
                if (n < 0) return found;
                if (n % 2 == 0) continue;
                found = new int[n];
            } finally {
                if (n == 1) break;
            }
        }
        do { String a = "x" + n; n += a.length(); } while (n < 9);
        for (int b : found) { float c = b; n += c + 1; }
        return new int[n];
    }

    public static void main(String[] args) {
        for (int n : new int[] {Integer.MIN_VALUE, -1, 0, 1, 3, 4, 1000, Integer.MAX_VALUE}) System.out.print(dense(n) + " ");
        for (int n = 0; n < 5; n++) System.out.println(handle(n));
        System.out.println(last(5).length + " " + (last(0) == null));
    }
}
