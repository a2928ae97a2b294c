package java.io;

import nanoc.InputBuffer;

public abstract class Reader {
    /** Shared by a reader and those that wrap it. */
    final InputBuffer input;

    Reader(InputBuffer input) {
        this.input = input;
    }

    public int read() throws IOException {
        int unit = openInput().peek(0);
        if (unit != InputBuffer.END) input.skip(1);
        return unit;
    }

    public void close() throws IOException {
        input.close();
    }

    final InputBuffer openInput() throws IOException {
        if (input.isClosed()) throw new IOException("Stream closed");
        return input;
    }
}
