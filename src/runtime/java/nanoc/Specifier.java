package nanoc;

import java.util.DuplicateFormatFlagsException;
import java.util.FormatFlagsConversionMismatchException;
import java.util.IllegalFormatFlagsException;
import java.util.IllegalFormatPrecisionException;
import java.util.IllegalFormatWidthException;
import java.util.MissingFormatWidthException;
import java.util.UnknownFormatConversionException;

/** One %[argument$][flags][width][.precision]conversion of a format, parsed and checked. */
public final class Specifier extends Field {
    /** In the order that messages list them. A set of flags has a bit for each. */
    private static final String FLAGS = "-#+ 0,(<";

    private final String format;

    /** Where it lies in the format. */
    final int start;
    int end;

    /** The first is number 1. */
    int argument;

    /** In lower case. */
    final char conversion;
    final boolean isInCapitals;

    /** The one after it in the format, or null. */
    Specifier next;

    Specifier(String format, int start) {
        super(0, ABSENT, ABSENT);
        this.format = format;
        this.start = start;
        end = start + 1;
        argument = readNumber();
        if (argument <= 0 || !accept('$')) {
            argument = ABSENT;
            end = start + 1;
        }
        readFlags();
        width = readNumber();
        boolean hasPoint = accept('.');
        precision = readNumber();
        char letter = peek();
        if (hasPoint && precision == ABSENT || letter != '%' && Character.digit(letter, Character.MAX_RADIX) < 0) {
            throw unknown(start + 1 < format.length() ? format.charAt(start + 1) : '%');
        }
        end++;
        isInCapitals = "BCEGHSX".indexOf(letter) >= 0;
        conversion = isInCapitals ? (char) (letter - 'A' + 'a') : letter;
        check();
    }

    private char peek() {
        return end < format.length() ? format.charAt(end) : 0;
    }

    private boolean accept(char unit) {
        boolean isThere = peek() == unit;
        if (isThere) end++;
        return isThere;
    }

    private int readNumber() {
        if (!Character.isDigit(peek())) return ABSENT;
        long number = 0;
        for (; Character.isDigit(peek()); end++) number = Math.min(10 * number + peek() - '0', Integer.MAX_VALUE);
        return (int) number;
    }

    private void readFlags() {
        for (int place = FLAGS.indexOf(peek()); place >= 0; place = FLAGS.indexOf(peek())) {
            if (has(1 << place)) throw new DuplicateFormatFlagsException(quoted(1 << place));
            flags |= 1 << place;
            end++;
        }
    }

    String text() {
        return format.substring(start, end);
    }

    private void check() {
        if ("bcdefghnosx%".indexOf(conversion) < 0) throw unknown(conversion);
        boolean isNumeric = "defgox".indexOf(conversion) >= 0;
        if (precision != ABSENT && "cdnox%".indexOf(conversion) >= 0) {
            throw new IllegalFormatPrecisionException("" + precision);
        }
        if (conversion == 'n' && width != ABSENT) throw new IllegalFormatWidthException("" + width);
        if (conversion == 'n' && flags != 0 || conversion == '%' && has(~LEFT)) throw illegalFlags();
        if (width == ABSENT && has(isNumeric ? LEFT | ZEROS : LEFT)) throw new MissingFormatWidthException(text());
        if (!isNumeric) forbid(~(LEFT | SAME_ARGUMENT));
        if (has(PLUS) && has(SPACE) || has(LEFT) && has(ZEROS)) throw illegalFlags();
        if (conversion == 'd' || conversion == 'g') forbid(ALTERNATE);
        if (conversion == 'e' || conversion == 'o' || conversion == 'x') forbid(GROUPS);
    }

    void forbid(int someFlags) {
        if (!has(someFlags)) return;
        String first = namesOf(Integer.lowestOneBit(flags & someFlags));
        throw new FormatFlagsConversionMismatchException("Conversion = " + conversion + ", Flags = " + first);
    }

    private RuntimeException illegalFlags() {
        return new IllegalFormatFlagsException(quoted(flags));
    }

    private static RuntimeException unknown(char conversion) {
        return new UnknownFormatConversionException("Conversion = '" + conversion + "'");
    }

    private static String quoted(int someFlags) {
        return "Flags = '" + namesOf(someFlags) + "'";
    }

    private static String namesOf(int someFlags) {
        StringBuilder names = new StringBuilder();
        for (int place = 0; place < FLAGS.length(); place++) {
            if ((someFlags >> place & 1) != 0) names.append(FLAGS.charAt(place));
        }
        return names.toString();
    }
}
