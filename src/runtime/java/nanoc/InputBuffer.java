package nanoc;

import java.io.InputStream;

/** Text that is still to be read. More comes a line at a time, as from a terminal, and only when it is asked for. */
public final class InputBuffer {
    static final int END = -1;

    /** Null if all the text is here from the start. */
    private final InputStream source;
    private byte[] bytes = new byte[128];
    private char[] units;
    private int start;
    private int end;
    private boolean isClosed;

    InputBuffer(InputStream source) {
        if (source == null) throw new NullPointerException();
        this.source = source;
        units = new char[128];
    }

    InputBuffer(String text) {
        source = null;
        units = text.toCharArray();
        end = units.length;
    }

    /** The unit so far ahead, or END. All the units before it have been peeked at. */
    int peek(int distance) {
        return start + distance < end || receiveLine() ? units[start + distance] : END;
    }

    String peekText(int from, int to) {
        return Units.slice(units, start + from, start + to);
    }

    void skip(int count) {
        start += count;
    }

    /** The next line without its ending, or null. A Scanner knows three more endings than a Reader does. */
    String takeLine(boolean hasUnicodeEndings) {
        int length = 0;
        int unit = peek(0);
        if (unit == END) return null;
        while (unit != END && unit != '\n' && unit != '\r') {
            if (hasUnicodeEndings && (unit == 0x85 || unit == 0x2028 || unit == 0x2029)) break;
            unit = peek(++length);
        }
        String line = peekText(0, length);
        skip(unit == END ? length : length + 1);
        if (unit == '\r' && peek(0) == '\n') skip(1);
        return line;
    }

    void close() {
        isClosed = true;
        if (source != null) source.isClosed = true;
    }

    boolean isClosed() {
        return isClosed;
    }

    private boolean receiveLine() {
        if (source == null || source.isClosed) return false;
        int count = 0;
        for (int next = Machine.readByte(); next >= 0; next = Machine.readByte()) {
            if (count == bytes.length) bytes = (byte[]) Copies.resized(bytes, count, 2 * count);
            bytes[count++] = (byte) next;
            if (next == '\n') break;
        }
        if (count > units.length - end) makeRoom(count);
        end = Utf8.decode(bytes, count, units, end);
        return count > 0;
    }

    private void makeRoom(int count) {
        int kept = end - start;
        char[] room = 2 * (kept + count) > units.length ? new char[2 * (kept + count)] : units;
        Heap.copyElements(units, start, room, 0, kept);
        units = room;
        start = 0;
        end = kept;
    }
}
