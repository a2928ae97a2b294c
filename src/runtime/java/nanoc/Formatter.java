package nanoc;

import java.io.PrintStream;
import java.util.MissingFormatArgumentException;

/** Follows a format for printf or String.format. */
public final class Formatter {
    // Exactly one of these is not null. A stream gets each piece at once, so it keeps what came before a failure.
    private final PrintStream stream;
    private final StringBuilder text;

    private final Object[] arguments;
    private int ordinaryArguments;
    private int latestArgument;

    private Formatter(PrintStream stream, StringBuilder text, Object[] arguments) {
        this.stream = stream;
        this.text = text;
        this.arguments = arguments;
    }

    static void print(PrintStream stream, String format, Object[] arguments) {
        new Formatter(stream, null, arguments).follow(format);
    }

    static String format(String format, Object[] arguments) {
        StringBuilder text = new StringBuilder();
        new Formatter(null, text, arguments).follow(format);
        return text.toString();
    }

    /** The whole format is checked before any of it is followed. */
    private static Specifier parse(String format) {
        Specifier first = null;
        Specifier last = null;
        for (int start = format.indexOf('%'); start >= 0; start = format.indexOf('%', last.end)) {
            Specifier specifier = new Specifier(format, start);
            if (last == null) first = specifier;
            else last.next = specifier;
            last = specifier;
        }
        return first;
    }

    private void follow(String format) {
        int done = 0;
        for (Specifier specifier = parse(format); specifier != null; specifier = specifier.next) {
            emit(format.substring(done, specifier.start));
            emit(specifier.padded(fieldFor(specifier)));
            done = specifier.end;
        }
        emit(format.substring(done));
    }

    private void emit(String piece) {
        if (stream == null) text.append(piece);
        else stream.print(piece);
    }

    private String fieldFor(Specifier specifier) {
        if (specifier.conversion == 'n') return "\n";
        if (specifier.conversion == '%') return "%";
        String field = Conversions.convert(specifier, argumentFor(specifier));
        return specifier.isInCapitals ? field.toUpperCase() : field;
    }

    private Object argumentFor(Specifier specifier) {
        if (!specifier.has(Specifier.SAME_ARGUMENT)) {
            latestArgument = specifier.argument == Specifier.ABSENT ? ++ordinaryArguments : specifier.argument;
        }
        if (latestArgument == 0 || arguments != null && latestArgument > arguments.length) {
            throw new MissingFormatArgumentException("Format specifier '" + specifier.text() + "'");
        }
        return arguments == null ? null : arguments[latestArgument - 1];
    }
}
