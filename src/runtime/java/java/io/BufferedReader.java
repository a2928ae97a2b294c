package java.io;

public class BufferedReader extends Reader {
    public BufferedReader(Reader source) {
        super(source.input);
    }

    public BufferedReader(Reader source, int size) {
        this(source);
        if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
    }

    public String readLine() throws IOException {
        return openInput().takeLine(false);
    }
}
