package nanoc;

/** Sends text to the machine as UTF-8. */
public final class Output {
    private static final char[] DIGITS = new char[WholeNumbers.LONGEST];

    /** The first half of a surrogate pair whose second half is still to come, or 0. */
    private static char waitingHalf;

    static void startError() {
        Machine.flush();
        Streams.useErrorStream(true);
    }

    static void endError() {
        Machine.flush();
        Streams.useErrorStream(false);
    }

    static void writeText(String text) {
        char[] units = Machine.unitsOf(text);
        for (int i = 0; i < units.length; i++) writeUnit(units[i]);
    }

    static void writeNumber(long value) {
        int start = WholeNumbers.writeBefore(DIGITS.length, DIGITS, value);
        for (int i = start; i < DIGITS.length; i++) writeUnit(DIGITS[i]);
    }

    static void writeUnit(char unit) {
        if ((unit | waitingHalf) < 0x80) Streams.writeByte(unit);
        else writeBeyondAscii(unit);
    }

    private static void writeBeyondAscii(char unit) {
        char high = waitingHalf;
        waitingHalf = 0;
        if (high != 0 && Character.isLowSurrogate(unit)) {
            Utf8.write(Character.toCodePoint(high, unit));
            return;
        }
        if (high != 0) Utf8.write('?');
        if (Character.isHighSurrogate(unit)) waitingHalf = unit;
        else Utf8.write(Character.isLowSurrogate(unit) ? '?' : unit);
    }
}
