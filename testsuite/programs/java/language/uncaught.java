// An exception that nothing catches runs each `finally` first, and what was printed is not lost.
class Uncaught {
    static class Refusal extends RuntimeException {
        Refusal() { super("no"); }
    }

    public static void main(String[] arguments) {
        try {
            System.out.print("before ");
            throw new Refusal();
        } catch (ArithmeticException e) {
            System.out.print("wrong ");
        } finally {
            System.out.println("after");
        }
    }
}
