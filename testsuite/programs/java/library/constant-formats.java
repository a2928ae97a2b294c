// Formats that are followed while compiling.
class ConstantFormats {
    static int calls;

    public String toString() {
        System.out.print("<shown>");
        return calls > 5 ? null : "object";
    }

    static int next() {
        System.out.print("<next>");
        return ++calls;
    }

    public static void main(String[] args) {
        System.out.printf("%d|%5d|%-5d|%05d|%+d|%,d|%,014d|%+,d%n", 0, -42, 42, -42, 7L, Long.MIN_VALUE, -1234567, (short) 999);
        System.out.printf("%f|%.0f|%8.2f|%-8.1f|%08.3f|%,.2f|%+.1f|%.10f%n", 0.5, 2.5, 1.005, -0.04, -3.14159, 1e9 / 3, 0.0, 0.1f);
        System.out.format("%08.2f|%+f|%-10f|100%%%n", Double.NaN, 1 / 0.0, -1 / 0.0);
        String nothing = null;
        System.out.printf("%s|%6s|%-6s|%.2s|%5.1s|%s|%s|%s|%3c|%-6b|%.1b|é%n", "a", nothing, 12, "xyz", 2.5f, 'q', true, -7L, 'é', false, true);
        System.out.printf("first %s then %d %d%n", new ConstantFormats(), next(), next());
        String plain = String.format("plain"), built = String.format("[%3d]%s", next(), new ConstantFormats());
        System.out.println(plain + (plain == "plain") + built + String.format("%s", "same").equals("same"));
    }
}
