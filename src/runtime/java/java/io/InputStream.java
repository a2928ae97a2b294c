package java.io;

import nanoc.Machine;

/** Standard input is the only stream. */
public abstract class InputStream {
    boolean isClosed;

    InputStream() {}

    public int read() throws IOException {
        if (isClosed) throw new IOException("Stream closed");
        return Machine.readByte();
    }

    public void close() throws IOException {
        isClosed = true;
    }
}
