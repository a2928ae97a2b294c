// Private members within a nest, bridges, interfaces' own methods, and `new` before its arguments.
package a.rather.long_.name.of.a.package_.that.makes.the.manifest.wrap.its.line;

class Nests {
    private static int secret = 7;
    private String whisper() { return "outer"; }

    interface Maker {
        Object make();
        static Maker standard() { return new Heir(); }
        private String twice() { return "" + make() + make(); }
        static String describe(Maker maker) { return maker.twice(); }
        class Inside { }
    }

    interface Worded { CharSequence getMessage(); }
    static class Failure extends Exception implements Worded { Failure() { super("failed"); } }

    static class Base extends Nests {
        private Base(boolean isBig) { secret += isBig ? 100 : 1; }
        Base(int size) { this(size > 0 && size < 10 ? size > 5 : size != 0); }
        public String make() { return "made"; }
        Base self() { return this; }
        String whisper() { return "base " + super.whisper() + " " + ((Nests) this).whisper(); }
    }

    private static class Heir extends Base implements Maker {
        static { System.out.println("Heir starts"); }
        Heir() { super(secret < 0); }
        Heir(int a, boolean b) { super(new int[a][2].length); }
        Heir self() { secret++; return (Heir) super.self(); }
    }

    static int noisy(int n) { System.out.println("argument " + n); return n; }

    protected static class Start {
        public static void main(String[] args) {
            Base base = new Heir(args.length == 0 ? noisy(6) : noisy(2), secret > 3);
            Object either = args.length > 0 ? new Failure() : args.length < 0 ? null : base.self();
            Worded worded = new Failure();
            System.out.println(secret + " " + base.whisper() + " " + Maker.describe(Maker.standard()));
            System.out.println((either instanceof Maker) + " " + ((Maker) either).make() + " " + worded.getMessage());
            System.out.println((either == base) + " " + (either != null) + " " + (new Base(false) != base));
            Maker maker = (Maker) either;
            maker.make();
            Action action = new Shout();
            action.act(3L, 0.5);
        }
    }

    interface Action { void act(long a, double b); }
    static final class Shout implements Action { public synchronized void act(long a, double b) { System.out.println(a + b); } }
}
