// A nested class that extends its outer class does not inherit the private members, but still sees them.
public class OuterPrivates {
    private static int count = 1;
    private static int next() { return ++count; }

    static class Inner extends OuterPrivates {
        static int both() { return next() + count; }
    }

    public static void main(String[] args) { System.out.println(Inner.both()); }
}
