package nanoc;

/** The exceptions that the compiler's own checks throw. */
public final class Faults {
    static Throwable nullPointer() {
        return new NullPointerException();
    }

    static Throwable badIndex(int index, int length) {
        return new ArrayIndexOutOfBoundsException("Index " + index + " out of bounds for length " + length);
    }

    static Throwable zeroDivisor() {
        return new ArithmeticException("/ by zero");
    }

    static Throwable negativeSize(int size) {
        return new NegativeArraySizeException("" + size);
    }

    static Throwable badCast(Object value, String wanted) {
        return new ClassCastException("class " + Machine.className(value) + " cannot be cast to class " + wanted);
    }

    static Throwable badStore(Object value) {
        return new ArrayStoreException(Machine.className(value));
    }

    static Throwable stackOverflow() {
        return new StackOverflowError();
    }

    static Throwable failedInitialiser(Throwable cause) {
        return cause instanceof Error ? cause : new ExceptionInInitializerError(cause);
    }

    static Throwable unusableClass(String name) {
        return new NoClassDefFoundError("Could not initialize class " + name);
    }
}
