// The members of Double and Float: above all, their text.

class RealNumbers {
    static void fail(int number) {
        switch (number) {
            case 0: Double.parseDouble(null); break;
            case 1: Double.parseDouble(" "); break;
            case 2: Double.parseDouble("."); break;
            case 3: Double.parseDouble("1e"); break;
            case 4: Double.parseDouble("1..2"); break;
            case 5: Double.parseDouble("1.2.3"); break;
            case 6: Double.parseDouble(" 1,5 "); break;
            case 7: Double.parseDouble("nan"); break;
            case 8: Double.parseDouble("--1"); break;
            case 9: Double.parseDouble("NaNd"); break;
        }
    }

    public static void main(String[] args) {
        String[] texts = {
            "0", "-0.0", "1", " 100 ", "+.5", "5.", "0.1", "0.001", "9.9e-4", "9999999.5", "1E7", "1.5f", "2d", "NaN",
            "-Infinity", "0.30000000000000004", "3.141592653589793238462643383279", "1e-45", "7e-46", "3.4028235e38",
            "3.4028236e38", "1.7976931348623157e308", "1.8e308", "2.2250738585072014E-308", "4.9e-324", "2.4e-324",
            "2.5e-324", "1e99999999999", "0e999", "1.00000005960464477539062500001", "1.000000059604644775390625",
            "1.00000000000000011102230246251565404236316680908203125",
            "1.00000000000000011102230246251565404236316680908203126",
        };
        for (String text : texts) {
            double d = Double.parseDouble(text);
            float f = Float.parseFloat(text);
            System.out.println(d + " " + f + " " + Double.doubleToLongBits(d) + " " + Float.floatToIntBits(f));
            System.out.println(Double.isNaN(d) + " " + Double.isInfinite(d) + " " + Float.isFinite(f));
            System.out.println(Double.compare(d, 0) + " " + Float.compare(f, 1));
        }
        for (int i = 1; i < 30; i++) {
            System.out.println(1.0 / i + " " + 1000f / i + " " + i * 1.1 + " " + (i * 7.7) % 0.3);
        }
        System.out.println(Double.MAX_VALUE + " " + Double.MIN_VALUE + " " + Double.MIN_NORMAL + " " + Double.NaN);
        System.out.println(Double.POSITIVE_INFINITY + " " + Double.NEGATIVE_INFINITY + " " + Double.toString(2));
        System.out.println(Double.hashCode(1.5) + " " + Double.isFinite(1) + " " + Double.longBitsToDouble(1L << 62));
        System.out.println(Double.doubleToRawLongBits(-2) + " " + Double.max(1, 2) + " " + Double.min(1, 2));
        System.out.println(Double.sum(1, 2));
        System.out.println(Float.MAX_VALUE + " " + Float.MIN_VALUE + " " + Float.NaN + " " + Float.POSITIVE_INFINITY);
        System.out.println(Float.toString(2) + " " + Float.hashCode(1.5f) + " " + Float.isNaN(1));
        System.out.println(Float.isInfinite(1) + " " + Float.intBitsToFloat(0x40490FDB) + " " + Float.max(1, 2));
        System.out.println(Float.min(1, 2) + " " + Float.sum(1, 2));
        for (int number = 0; number < 10; number++) {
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
