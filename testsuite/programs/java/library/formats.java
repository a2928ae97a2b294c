// printf and String.format.

class Formats {
    static void fail(int number) {
        switch (number) {
            case 0: System.out.printf("first %d", 1.5); break;
            case 1: System.out.printf("%f", 1); break;
            case 2: System.out.printf("%d", 'c'); break;
            case 3: System.out.printf("%c", "s"); break;
            case 4: System.out.printf("%c", 1L); break;
            case 5: System.out.printf("%c", -1); break;
            case 6: System.out.printf("%d and %5s", 1); break;
            case 7: System.out.printf("%3$s", 1); break;
            case 8: System.out.printf("%<s", 1); break;
            case 9: System.out.printf("never %q"); break;
            case 10: System.out.printf("100%"); break;
            case 11: System.out.printf("%.f", 1.0); break;
            case 12: System.out.printf("%5", 1); break;
            case 13: System.out.printf("% ", 1); break;
            case 14: System.out.printf("%lf", 1.0); break;
            case 15: System.out.printf("%D", 1); break;
            case 16: System.out.printf("%.2d", 1); break;
            case 17: System.out.printf("%-d", 1); break;
            case 18: System.out.printf("%0f", 1.0); break;
            case 19: System.out.printf("%05s", 1); break;
            case 20: System.out.printf("%,x", 1); break;
            case 21: System.out.printf("%+x", 1); break;
            case 22: System.out.printf("%-05d", 1); break;
            case 23: System.out.printf("%--5d", 1); break;
            case 24: System.out.printf("%5n"); break;
            case 25: System.out.printf("%#d", 1); break;
        }
    }

    public static void main(String[] args) {
        for (long n : new long[] {0, -42, 1234567, Long.MIN_VALUE}) {
            System.out.printf("%d|%<8d|%<-8d|%<08d|%<,d|%<+d|%< d|%<(d|%<(,012d|%<x|%<#X|%<#010x|%<o|%<#o|%<s%n", n);
            System.out.format("%d %<x %d %<x %d %<o%n", (int) n, (short) n, (byte) n);
        }
        double[] values = {
            0, -0.0, 1.005, 2.5, 0.1, -0.004, 999.9995, 0.00005, -1234567.891, 1e20, 1e-30, 1.0 / 0, -1.0 / 0,
        };
        for (double x : values) {
            System.out.printf("%f|%<.0f|%<.2f|%<.20f|%<10.3f|%<-10.1f|%<010.2f|%<,.2f|%<+.1f|%<(.1f|%<#.0f%n", x);
            System.out.printf("%e|%<.0e|%<12.2E|%<g|%<.3g|%<,.10g|%<s|%.9f%n", x, (float) (x / 1e14));
        }
        System.out.printf("%05f|%<+E|%n", Double.NaN);
        System.out.printf("%s|%<7s|%<-7s|%<.2s|%<S|%<b|%<h|%s|%<d|%<b|%<.2f%n", "text", null);
        System.out.printf("%c|%<3C|%<s|%c|%b|%<6B|%%|%3%|%n", 'x', 0x1F600, false).printf("no arguments%n");
        System.out.println(String.format("%2$s %1$s %s", "a", new StringBuilder("b")) + " " + "%03d".formatted(7));
        for (int number = 0; number < 26; number++) {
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
