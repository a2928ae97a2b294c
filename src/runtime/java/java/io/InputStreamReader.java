package java.io;

import nanoc.InputBuffer;

public class InputStreamReader extends Reader {
    public InputStreamReader(InputStream source) {
        super(new InputBuffer(source));
    }
}
