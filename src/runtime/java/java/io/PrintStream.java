package java.io;

import nanoc.Formatter;
import nanoc.Machine;
import nanoc.Output;
import nanoc.Streams;

/** Standard output or standard error. */
public class PrintStream {
    private final boolean isError;
    private boolean isClosed;

    PrintStream(boolean isError) {
        this.isError = isError;
    }

    public void print(boolean value) { print(String.valueOf(value)); }
    public void print(int value) { print((long) value); }
    public void print(float value) { print(String.valueOf(value)); }
    public void print(double value) { print(String.valueOf(value)); }
    public void print(char[] units) { print(String.valueOf(units)); }
    public void print(Object value) { print(String.valueOf(value)); }

    public void print(char unit) {
        if (!start()) return;
        Output.writeUnit(unit);
        end();
    }

    public void print(long value) {
        if (!start()) return;
        Output.writeNumber(value);
        end();
    }

    public void print(String text) {
        if (!start()) return;
        Output.writeText(text == null ? "null" : text);
        end();
    }

    /** Sends the low byte as it is. */
    public void write(int value) {
        if (!start()) return;
        Streams.writeByte(value & 0xFF);
        end();
    }

    public void println() { print('\n'); }
    public void println(boolean value) { print(value); println(); }
    public void println(char unit) { print(unit); println(); }
    public void println(int value) { print(value); println(); }
    public void println(long value) { print(value); println(); }
    public void println(float value) { print(value); println(); }
    public void println(double value) { print(value); println(); }
    public void println(char[] units) { print(units); println(); }
    public void println(String text) { print(text); println(); }
    public void println(Object value) { print(value); println(); }

    public PrintStream printf(String format, Object... arguments) { return format(format, arguments); }

    public PrintStream format(String format, Object... arguments) {
        Formatter.print(this, format, arguments);
        return this;
    }

    public void flush() { Machine.flush(); }
    public void close() { isClosed = true; }

    /** Says whether to go on, since a closed stream ignores what it is given. */
    private boolean start() {
        if (isClosed) return false;
        if (isError) Output.startError();
        return true;
    }

    private void end() {
        if (isError) Output.endError();
    }
}
