// When classes are initialised, and in what order an object is built.
class Initialisation {
    static { say("main's class"); }

    static int say(String text) {
        System.out.println(text);
        return text.length();
    }

    public static void main(String[] arguments) {
        say("" + Derived.CONSTANT + new Derived[1].length + (null instanceof Derived) + (Derived) null);
        say("" + Derived.inherited);
        Derived.helper();
        Derived.own = say("the value first");
        say("" + Derived.LATE);
        new Derived();
        say(Ping.value + " " + Pong.value);
        new Made(say("the argument second"));
        Called.call(say("the argument first"));
        Updated.count += say("the operand second");
        for (int turn = 0; turn < 2; turn++) {
            try {
                say("" + Broken.value);
            } catch (ExceptionInInitializerError e) {
                say("" + e.getCause());
            } catch (NoClassDefFoundError e) {
                say(e.getMessage());
            }
        }
        say("" + Child.value);
    }

    interface Late { int LATE = say("Late"); }

    static class Base {
        static int inherited = say("Base");
        int first = say("Base's field");

        Base() { describe(); }
        void describe() {}
        static void helper() { say("helper"); }
    }

    static class Derived extends Base implements Late {
        static final String CONSTANT = "con" + 1;
        static int own = say("Derived");
        final int fixed = 7;
        final long blank;
        int plain = 8;
        { blank = say("Derived's block") + this.later; later = 1; }
        int later = 9;

        Derived() { this(say("this(...)")); describe(); }
        Derived(int n) { say("Derived(int)"); }
        void describe() { say(fixed + " " + this.fixed + " " + blank + " " + plain + " " + later); }
    }

    static class Ping { static int value = Pong.value + 1; }
    static class Pong { static int value = Ping.value + 10; }
    static class Made { static { say("Made"); } Made(int n) {} }
    static class Called { static { say("Called"); } static void call(int n) {} }
    static class Updated { static int count = say("Updated"); }
    static class Broken { static int value = 1 / (say("Broken") - 6); }
    static class Parent { static { say("Parent sees " + Child.value); } }
    static class Child extends Parent { static int value = say("Child"); }
}
