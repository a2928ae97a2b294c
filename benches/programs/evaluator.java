// Expression trees, built, simplified and evaluated: virtual calls, casts, allocation and now and then an exception.
import java.util.Scanner;

interface Term {
    long value(long[] variables);

    Term simplified();
}

class Literal implements Term {
    final long number;

    Literal(long number) { this.number = number; }
    public long value(long[] variables) { return number; }
    public Term simplified() { return this; }
}

class Variable implements Term {
    final int slot;

    Variable(int slot) { this.slot = slot; }
    public long value(long[] variables) { return variables[slot]; }
    public Term simplified() { return this; }
}

abstract class Operation implements Term {
    final Term left, right;

    Operation(Term left, Term right) {
        this.left = left;
        this.right = right;
    }

    abstract long apply(long a, long b);

    abstract Term with(Term left, Term right);

    public long value(long[] variables) { return apply(left.value(variables), right.value(variables)); }

    public Term simplified() {
        Term a = left.simplified(), b = right.simplified();
        if (a instanceof Literal && b instanceof Literal) return new Literal(apply(((Literal) a).number, ((Literal) b).number));
        return with(a, b);
    }
}

class Sum extends Operation {
    Sum(Term left, Term right) { super(left, right); }
    long apply(long a, long b) { return a + b; }
    Term with(Term left, Term right) { return new Sum(left, right); }
}

class Product extends Operation {
    Product(Term left, Term right) { super(left, right); }
    long apply(long a, long b) { return a * b % 1000003; }
    Term with(Term left, Term right) { return new Product(left, right); }
}

class Quotient extends Operation {
    Quotient(Term left, Term right) { super(left, right); }
    long apply(long a, long b) { return a / b + 1; }
    Term with(Term left, Term right) { return new Quotient(left, right); }
}

class Main {
    static int seed;

    static int next(int bound) {
        seed = seed * 1103515245 + 12345;
        return (seed >>> 8) % bound;
    }

    static Term grow(int depth) {
        if (depth == 0) return next(3) == 0 ? new Variable(next(4)) : new Literal(next(90) + 1);
        int choice = next(16);
        if (choice == 0) return new Quotient(grow(depth - 1), grow(depth / 2));
        return choice < 9 ? new Sum(grow(depth - 1), grow(depth - 1)) : new Product(grow(depth - 1), grow(depth - 1));
    }

    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        int trees = in.nextInt(), depth = in.nextInt(), failures = 0;
        seed = in.nextInt();
        long check = 0;
        long[] variables = new long[4];
        for (int t = 0; t < trees; t++) {
            Term tree = grow(depth).simplified();
            for (int round = 0; round < 20; round++) {
                for (int v = 0; v < variables.length; v++) variables[v] = next(50);
                try {
                    check = (check * 31 + tree.value(variables)) % 1000000007;
                } catch (ArithmeticException e) {
                    failures++;
                }
            }
        }
        System.out.println(check + " " + failures);
    }
}
