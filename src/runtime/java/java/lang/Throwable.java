package java.lang;

import java.io.PrintStream;
import nanoc.Machine;
import nanoc.Program;

public class Throwable {
    private String message;
    private Throwable cause;
    private boolean isCauseSettled;

    public Throwable() {}

    public Throwable(String message) {
        this.message = message;
    }

    public Throwable(String message, Throwable cause) {
        this.message = message;
        this.cause = cause;
        isCauseSettled = true;
    }

    public Throwable(Throwable cause) {
        this(cause == null ? null : cause.toString(), cause);
    }

    public String getMessage() { return message; }
    public String getLocalizedMessage() { return getMessage(); }
    public Throwable getCause() { return cause; }
    public void printStackTrace() { printStackTrace(System.err); }
    public void printStackTrace(PrintStream stream) { Program.describe(this, stream); }

    public Throwable initCause(Throwable cause) {
        if (isCauseSettled) {
            String refused = cause == null ? "a null" : cause.toString();
            throw new IllegalStateException("Can't overwrite cause with " + refused, this);
        }
        if (cause == this) throw new IllegalArgumentException("Self-causation not permitted", this);
        this.cause = cause;
        isCauseSettled = true;
        return this;
    }

    public String toString() {
        String detail = getLocalizedMessage();
        return detail == null ? Machine.className(this) : Machine.className(this) + ": " + detail;
    }
}
