package nanoc;

/** The encoding of input, output and arguments. */
public final class Utf8 {
    private static final char REPLACEMENT = 0xFFFD;

    /** The least code point that needs so many bytes after the first. */
    private static int leastWith(int followers) {
        return followers == 1 ? 0x80 : followers == 2 ? 0x800 : 0x10000;
    }

    static void write(int codePoint) {
        int followers = 0;
        while (followers < 3 && codePoint >= leastWith(followers + 1)) followers++;
        int marker = followers == 0 ? 0 : (0xFF80 >> followers) & 0xFF;
        Streams.writeByte(marker | codePoint >> 6 * followers);
        while (--followers >= 0) Streams.writeByte(0x80 | (codePoint >> 6 * followers) & 0x3F);
    }

    /** Puts at most one unit for each byte into the array from `end` on, and gives the new end. */
    static int decode(byte[] bytes, int count, char[] units, int end) {
        int next = 0;
        while (next < count) {
            int first = bytes[next++] & 0xFF;
            if (first < 0x80) {
                units[end++] = (char) first;
            } else if (first < 0xC2 || first > 0xF4) {
                units[end++] = REPLACEMENT;
            } else {
                int followers = first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
                int codePoint = first & (0x3F >> followers);
                int missing = followers;
                while (missing > 0 && next < count && (bytes[next] & 0xC0) == 0x80) {
                    int longer = codePoint << 6 | bytes[next] & 0x3F;
                    int lowest = longer << 6 * (missing - 1);
                    if (lowest < leastWith(followers) || lowest > Character.MAX_CODE_POINT) break;
                    codePoint = longer;
                    missing--;
                    next++;
                }
                boolean isSurrogate = codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
                end = Units.putCodePoint(missing > 0 || isSurrogate ? REPLACEMENT : codePoint, units, end);
            }
        }
        return end;
    }
}
