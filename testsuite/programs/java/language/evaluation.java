// The order of evaluation, when each check happens, and the arithmetic of each type.
class Evaluation {
    static String log = "";
    static int shared;
    int field;
    long wide;
    byte small;
    String text;

    static int note(int n) { log += n; return n; }
    static int change() { shared += 10; return 1; }
    static Evaluation nothing() { log += "n"; return null; }
    static void quiet() { log += "q"; }
    int take(int n) { return n; }

    static void show(String line) {
        System.out.println(line + " [" + log + "]");
        log = "";
    }

    static void fail(int which, int[] a, int[] none, Evaluation nobody, Object[] texts) {
        switch (which) {
            case 0: a[note(9)] = note(1); break;
            case 1: a[note(9)] += note(1); break;
            case 2: none[note(0)] = note(1); break;
            case 3: nothing().field = note(1); break;
            case 4: nothing().field += note(1); break;
            case 5: nobody.take(note(1)); break;
            case 6: nothing().quiet(); nothing().shared = note(2); break;
            case 7: a = new int[note(-1)][note(2)][note(3)].length > 0 ? a : none; break;
            case 8: texts[note(5)] = new Object(); break;
            case 9: texts[note(0)] = a; break;
            case 10: a[note(1) / note(0)] = note(2); break;
            case 11: a[note(9)] = 1 / 0; break;
            case 12: for (int n : none) note(n); break;
            case 13: switch (nothing() == null ? null : "") { default: note(1); } break;
            case 14: note(((int[]) (Object) texts).length); break;
            case 15: texts[0] += "x"; texts[1] = null; throw null;
            case 16: note(none.length + note(1)); break;
            case 17: note(new int[0][-1].length); break;
            case 18: long n = 1; n %= note(0); break;
            default: note(a[9] + note(1));
        }
    }

    static void order() {
        int i = 2;
        show("" + (i + (i = 5) * i) + (i = i++) + (i++ + ++i) + i);
        int[] a = {0, 1, 2, 3}, b = {9, 8, 7, 6}, old = a;
        i = 1;
        a[i] = i = 3;
        a[i--] += a[i] = 7;
        show(a[(a = b)[3] - 5] + " " + old[2] + old[3] + i);
        shared = 1;
        shared += change();
        show(shared + " " + (shared + change()) + " " + (change() + shared) + Math.max(shared, change()));
        i += i += i *= 2;
        Evaluation first = new Evaluation(), second = new Evaluation(), either = first;
        either.field = (either = second).field + i;
        either.text += (either = first).text + 'c';
        show(first.field + " " + second.field + first.text + second.text + first.wide++ + --first.small);
        show("" + (note(1) > 2.0 | note(3) >= note(4) * 1f) + (note(0) > 0 && note(5) > 0 || note(6) > 0));
        for (int n : a) { a = old; b[3] = 0; note(n); }
        for (int which = 0; which < 20; which++) {
            try {
                fail(which, old, null, null, new String[2]);
                show(which + " passes");
            } catch (NullPointerException | ClassCastException e) {
                show(which + (e instanceof NullPointerException ? " null" : " cast"));
            } catch (RuntimeException e) {
                show(which + " " + e);
            }
        }
    }

    static void numbers(int one, long least, double nan, double large) {
        byte b = 120;
        char c = 'z';
        short s = -1;
        int i = 7;
        show((b += 10) + " " + (i *= 1.5) + " " + (s >>>= 4) + " " + c++ + (c += 1.9) + (int) (c -= 200) + (b >>= 33L));
        show((one << 33L) + " " + (1L << 65 * one) + " " + (-one >>> 28) + " " + (least >> -one) + " " + (b >>> one));
        show(least / -one + " " + least % -one + " " + (one << 31) / -one + " " + -7 * one / 2 + -7 * one % 2);
        show(-5.5 * one % 2 + " " + 5.5f % -one + " " + one % 0.0 + " " + -0.0 * one + " " + -(0f * one));
        show((int) nan + " " + (long) large + " " + (byte) large + (int) (char) -large + (short) (float) large);
        show(16777217 * one + 0.5f + " " + (one > 0 ? 1 : 2.0f) + (one > 0 ? 'A' : 0) + (one > 0 ? 'A' : one));
        show("" + (nan < 1) + (nan >= 1) + !(nan > 1) + (nan == nan) + (nan != nan) + (0.0 * one == -0.0));
        show((float) (least + 1) + " " + (double) 0.1f * one + " " + (char) (byte) (one * 65) + (int) (char) (byte) -one);
        show(1 + 2 + "x" + 1 + 2 + ('a' + 'b' + "c") + null + 1e7 + 1e-3f + Double.MIN_VALUE + Float.MIN_VALUE + 100L);
    }

    static void strings(String part) {
        final String constant = "a";
        String variable = "a", empty = "";
        show((constant + "b" == "ab") + " " + (variable + "b" == "ab") + (part + empty == part) + (part == "a"));
        Object silent = new Silent();
        char[] letters = null;
        show("" + silent + letters + "\uD83D\uDE00".length() + "\u005c\u005c\u005cn\\u0041\101\s" + '\u00e9');
        int \u0061b = 1 \u002b 1;
        for (String word : new String[] {"Aa", "BB", "C"}) {
            switch (word) {
                case "BB": note(1);
                default: note(ab); break;
                case constant + "x", "Aa": note(new int[] {3, 4}[1]);
            }
        }
        show("switch");
    }

    static class Silent {
        public String toString() { return null; }
    }

    public static void main(String... arguments) {
        order();
        numbers(1, Long.MIN_VALUE, Double.NaN, 1e30);
        strings("a");
    }
}
