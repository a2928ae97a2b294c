package nanoc;

import java.io.InputStream;

/** The class of System.in. InputStream is abstract in the JDK, but here it is the only stream and does the work. */
public final class StandardInput extends InputStream {
}
