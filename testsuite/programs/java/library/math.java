// The members of Math. Results that need not be exact are rounded.

class Mathematics {
    static void show(double value) {
        System.out.printf("%.9g ", value);
    }

    static void fail(int number) {
        switch (number) {
            case 0: Math.floorMod(1, 0); break;
            case 1: Math.floorDiv(1L, 0L); break;
            case 2: Math.addExact(Integer.MAX_VALUE, 1); break;
            case 3: Math.addExact(Long.MAX_VALUE, 1); break;
            case 4: Math.subtractExact(0, Long.MIN_VALUE); break;
            case 5: Math.multiplyExact(1 << 16, 1 << 15); break;
            case 6: Math.multiplyExact(Long.MIN_VALUE, -1L); break;
            case 7: Math.toIntExact(1L << 31); break;
        }
    }

    public static void main(String[] args) {
        double infinity = Double.POSITIVE_INFINITY;
        double[] values = {
            0, -0.0, 0.49999999999999994, -0.5, 1, -1, 2.5, -2.5, 3, 1e300, infinity, -infinity, Double.NaN,
        };
        for (double x : values) {
            System.out.println(Math.abs(x) + " " + Math.signum(x) + " " + Math.floor(x) + " " + Math.ceil(x));
            System.out.println(Math.rint(x) + " " + Math.round(x) + " " + Math.sqrt(x) + " " + Math.toRadians(x));
            System.out.println(Math.toDegrees(x) + " " + Math.abs((float) x) + " " + Math.signum((float) x));
            System.out.println(Math.round((float) x) + " " + (int) x + " " + (long) x);
            show(Math.sin(x)); show(Math.cos(x)); show(Math.tan(x)); show(Math.asin(x)); show(Math.acos(x));
            show(Math.atan(x)); show(Math.exp(x)); show(Math.log(x)); show(Math.log10(x)); show(Math.cbrt(x));
            for (double y : values) {
                show(Math.pow(x, y)); show(Math.atan2(x, y)); show(Math.hypot(x, y));
                System.out.println(Math.max(x, y) + " " + Math.min(x, y) + " " + x % y);
            }
        }
        System.out.println(Math.pow(2, 10) + " " + Math.pow(10, -2) + " " + Math.pow(-3, 5) + " " + Math.pow(10, 22));
        System.out.println(Math.pow(9, 0.5) + " " + Math.pow(2, -1074) + " " + Math.pow(2, 1024));
        System.out.println(Math.log10(1000) + " " + Math.cbrt(-27) + " " + Math.hypot(3, 4) + " " + Math.log(Math.E));
        System.out.println(Math.PI + " " + Math.copySign(2.0, -0.0) + " " + Math.copySign(2f, -1f));
        System.out.println(Math.max(1f, 2f) + " " + Math.min(1f, 2f));
        for (int a = -7; a <= 7; a += 7) {
            for (int b = -2; b <= 2; b += 4) {
                long c = a;
                System.out.println(Math.floorDiv(a, b) + " " + Math.floorDiv(c, b) + " " + Math.floorMod(a, b));
                System.out.println(Math.floorMod(c, b) + " " + Math.max(a, b) + " " + Math.max(c, b));
                System.out.println(Math.min(a, b) + " " + Math.min(c, b) + " " + Math.addExact(a, b));
                System.out.println(Math.addExact(c, b) + " " + Math.subtractExact(a, b));
                System.out.println(Math.subtractExact(c, b) + " " + Math.multiplyExact(a, b));
                System.out.println(Math.multiplyExact(c, b) + " " + Math.abs(a) + " " + Math.abs(c));
                System.out.println(Math.negateExact(a) + " " + Math.negateExact(c) + " " + Math.multiplyHigh(c, b));
            }
        }
        double random = Math.random();
        System.out.println((random >= 0 && random < 1) + " " + Math.abs(Integer.MIN_VALUE));
        System.out.println(Math.floorDiv(Integer.MIN_VALUE, -1));
        for (int number = 0; number < 8; number++) {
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
