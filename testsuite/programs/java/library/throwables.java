// Throwable and its subclasses, Object, and the rest of System and PrintStream.
import java.io.*;
import java.util.*;

class Throwables {
    static void show(Throwable first, Throwable second) {
        System.out.println(first + "|" + first.getLocalizedMessage() + "|" + first.getCause());
        System.out.println(second + "|" + second.getMessage() + "|" + second.getCause());
    }

    public static void main(String[] args) {
        Throwable cause = new Error("why");
        show(new NoClassDefFoundError(), new NoClassDefFoundError("m"));
        show(new StackOverflowError(), new StackOverflowError("m"));
        show(new OutOfMemoryError(), new OutOfMemoryError("m"));
        show(new LinkageError(), new LinkageError("m"));
        show(new ExceptionInInitializerError(), new ExceptionInInitializerError("m"));
        show(new AssertionError(), new AssertionError("m"));
        show(new InterruptedException(), new InterruptedException("m"));
        show(new CloneNotSupportedException(), new CloneNotSupportedException("m"));
        show(new FileNotFoundException(), new FileNotFoundException("m"));
        show(new NumberFormatException(), new NumberFormatException("m"));
        show(new ArithmeticException(), new ArithmeticException("m"));
        show(new NullPointerException(), new NullPointerException("m"));
        show(new ClassCastException(), new ClassCastException("m"));
        show(new ArrayStoreException(), new ArrayStoreException("m"));
        show(new NegativeArraySizeException(), new NegativeArraySizeException("m"));
        show(new IndexOutOfBoundsException(), new IndexOutOfBoundsException("m"));
        show(new ArrayIndexOutOfBoundsException(), new ArrayIndexOutOfBoundsException("m"));
        show(new StringIndexOutOfBoundsException(), new StringIndexOutOfBoundsException("m"));
        show(new InputMismatchException(), new InputMismatchException("m"));
        show(new Throwable(), new Throwable("m"));
        show(new Error(), new Error("m"));
        show(new Exception(), new Exception("m"));
        show(new RuntimeException(), new RuntimeException("m"));
        show(new IllegalArgumentException(), new IllegalArgumentException("m"));
        show(new IllegalStateException(), new IllegalStateException("m"));
        show(new UnsupportedOperationException(), new UnsupportedOperationException("m"));
        show(new IOException(), new IOException("m"));
        show(new NoSuchElementException(), new NoSuchElementException("m"));
        show(new Throwable(cause), new Throwable("m", cause));
        show(new Error(cause), new Error("m", cause));
        show(new Exception(cause), new Exception("m", cause));
        show(new RuntimeException(cause), new RuntimeException("m", cause));
        show(new IllegalArgumentException(cause), new IllegalArgumentException("m", cause));
        show(new IllegalStateException(cause), new IllegalStateException("m", cause));
        show(new UnsupportedOperationException(cause), new UnsupportedOperationException("m", cause));
        show(new IOException(cause), new IOException("m", cause));
        show(new NoSuchElementException(cause), new NoSuchElementException("m", cause));
        show(new ArrayIndexOutOfBoundsException(3), new StringIndexOutOfBoundsException(4));
        show(new IndexOutOfBoundsException(5), new ExceptionInInitializerError(cause));
        show(new AssertionError(cause), new Exception().initCause(cause));
        Object object = new Object();
        System.out.println(object.equals(object) + " " + object.equals(cause));
        System.out.println((object.hashCode() == System.identityHashCode(object)));
        System.out.println(object.toString().startsWith("java.lang.Object@") + " " + System.lineSeparator().length());
        System.out.println((System.nanoTime() <= System.nanoTime()));
        System.out.println((System.currentTimeMillis() > 1000000000000L));
        PrintStream out = System.out;
        out.print(true); out.print('c'); out.print(-1); out.print(2L); out.print(0.1f); out.print(0.2);
        out.print(new char[] {'x'}); out.print((String) null); out.print(cause); out.write(65); out.println();
        out.println(false); out.println('c'); out.println(Long.MIN_VALUE); out.println(1f); out.println((Object) null);
        out.flush();
        System.exit(0);
        out.println("not reached");
    }
}
