// What the rules of definite assignment, reachability, constants and checked exceptions allow.
import java.io.IOException;

class Flow {
    static final int EARLY = Flow.LATE + 1, LATE = 2;
    static final long BLANK;
    static { BLANK = ahead = 3; }
    static int ahead;

    final int chosen;

    Flow(boolean flag) {
        if (flag) { this.chosen = 1; return; }
        chosen = 2;
    }

    static int assigned(boolean flag) {
        int a, b, c, d, e, f, never;
        final int once;
        if (true) a = 1;
        while (true) { b = 2; break; }
        try { a++; } finally { c = 3; }
        if (!(flag && (d = 4) > 0)) d = 5;
        if (flag ? (e = 6) > 0 : false) a += e;
        switch (a) { case EARLY: int inner; once = f = 7; break; default: inner = 8; once = f = inner; }
        if (false) return never;
        for (int i = 0; i < 2; i++) { final int each; each = i; a += each; }
        return a + b + c + d + f + once + (false && never > 0 ? never : 0);
    }

    static int endless(int n) {
        final boolean always = "a" + 1 == "a1";
        do { if (++n > 3) return n; } while (always);
    }

    static int swallowed() {
        try { throw new IOException(); } finally { return 1; }
    }

    static void rethrown() {
        try { endless(0); } catch (Exception e) { throw e; }
    }

    public static void main(String[] arguments) {
        final int ten = 10;
        byte small = ten * 12 + 7, letter = 'a', picked = ten > 1 ? 1 : 2;
        char code = ten + 55;
        int var = -2147483648, record = 0xFFFFFFFF + 0b1_1 + 017, größe = (var) - 1;
        rethrown();
        System.out.println(small + " " + letter + picked + code + var + " " + record + " " + größe + 1.e1 + 09.5f);
        System.out.println(assigned(true) + " " + assigned(false) + endless(0) + swallowed());
        System.out.println(EARLY + " " + BLANK + ahead + new Flow(true).chosen + new Flow(false).chosen);
    }
}
