// Which member a name means: overloads, overriding, hiding, interfaces and nested classes.
import java.util.*;

@SuppressWarnings(value = {"unused", "static"})
class Members {
    private static int secret = 1;

    private static String hidden() { return "outer"; }

    static String f(short n) { return "short"; }
    static String f(int n) { return "int"; }
    static String f(float n) { return "float"; }
    static String f(double n) { return "double"; }
    static String f(Object o) { return "Object"; }
    static String f(Animal a) { return "Animal"; }
    static String f(Dog d) { return "Dog"; }

    interface Source { Object get() throws Exception; }
    @FunctionalInterface interface Named { String get(); static String of(Named named) { return named.get(); } }
    interface Both extends Source, Named {}

    static class Plain { public String get() { return "plain"; } }
    static class Joined extends Plain implements Both {}

    static class Animal {
        private int secret = 2;
        String name = "animal";

        static String kind() { return "Animal"; }
        private String hidden() { return "private"; }
        String reveal() { return hidden() + secret; }
        Animal self() { return this; }
        String meet(Animal other) { return "animals"; }
        String feed(int n) { return "int"; }
        @java.lang.Override() public String toString() { return name; }
    }

    static class Dog extends Animal {
        String name = "dog";

        static String kind() { return "Dog"; }
        Dog self() { return this; }
        String meet(Dog other) { return "dogs"; }
        String feed(long n) { return "long"; }
        String names() { return name + super.name + ((Animal) this).name + secret + hidden() + super.secret; }
    }

    static class Puppy extends Dog {
        public String hidden() { return "puppy"; }
        String meet(Animal other) { return "puppy, " + super.meet(other) + super.meet(this); }
        @Override protected Object clone() throws CloneNotSupportedException { return super.clone(); }
    }

    /** A class of the file comes before one that is imported with a star. */
    static class Random { int nextInt() { return 4; } }

    public static void main(String[] arguments) throws Exception {
        Dog dog = new Puppy();
        Animal animal = dog;
        System.out.println(f('c') + f((byte) 1) + f(1L) + f(1.0) + f(null) + f(animal) + f(new int[0]) + f(dog.self()));
        System.out.println(f(arguments.length == 0 ? dog : new Animal()) + f(true ? null : dog) + f((Object) dog));
        System.out.println(dog.name + animal.name + dog.kind() + animal.kind() + animal.self().name + dog.self().name);
        System.out.println(dog.meet(dog) + animal.meet(dog) + dog.feed(1) + dog.feed(1L) + dog.reveal() + dog.names());
        Both both = new Joined();
        Source source = both;
        System.out.println(Named.of(both) + source.get() + both.equals(source) + new Random().nextInt());
        Object grid = new Dog[2][1], numbers = new int[1][];
        System.out.println((grid instanceof Animal[][]) + " " + (grid instanceof Puppy[][]) + (grid instanceof Object[]));
        System.out.println((numbers instanceof Object[]) + " " + (numbers instanceof long[][]) + (both instanceof Plain));
        Dog[][] copy = ((Dog[][]) grid).clone();
        copy[1][0] = dog;
        System.out.println(((Animal[][]) grid)[1][0] + " " + (copy == grid) + (new Both[0] instanceof Named[]));
        try {
            new Puppy().clone();
        } catch (CloneNotSupportedException e) {
            System.out.println(e);
        }
    }

    static int length(Both both) { return both.get().length(); }
}
