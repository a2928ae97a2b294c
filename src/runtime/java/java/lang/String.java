package java.lang;

import nanoc.Formatter;
import nanoc.Heap;
import nanoc.Letters;
import nanoc.Machine;
import nanoc.SimplePattern;
import nanoc.Units;

/** A string has no fields: it is laid out as an array of char. */
public final class String implements CharSequence {
    // The size must be known before the object is made, so the compiler calls `construct` in place of a constructor.

    public String() {}

    static String construct() { return Machine.freeze(new char[0]); }

    public String(String original) {}

    static String construct(String original) { return Machine.freeze(original.toCharArray()); }

    public String(StringBuilder builder) {}

    static String construct(StringBuilder builder) { return builder.toString(); }

    public String(StringBuffer buffer) {}

    static String construct(StringBuffer buffer) { return buffer.toString(); }

    public String(char[] units) {}

    static String construct(char[] units) { return Units.slice(units, 0, units.length); }

    public String(char[] units, int offset, int count) {}

    static String construct(char[] units, int offset, int count) {
        if (offset < 0 || count < 0 || count > units.length - offset) {
            throw Units.badRange("offset", offset, "count", count, units.length);
        }
        return Units.slice(units, offset, offset + count);
    }

    public static String valueOf(boolean value) { return value ? "true" : "false"; }
    public static String valueOf(char value) { return Machine.freeze(new char[] {value}); }
    public static String valueOf(int value) { return Integer.toString(value); }
    public static String valueOf(long value) { return Long.toString(value); }
    public static String valueOf(float value) { return Float.toString(value); }
    public static String valueOf(double value) { return Double.toString(value); }
    public static String valueOf(Object value) { return value == null ? "null" : value.toString(); }
    public static String valueOf(char[] units) { return construct(units); }
    public static String valueOf(char[] units, int offset, int count) { return construct(units, offset, count); }
    public static String copyValueOf(char[] units) { return construct(units); }

    public static String format(String format, Object... arguments) { return Formatter.format(format, arguments); }
    public String formatted(Object... arguments) { return Formatter.format(this, arguments); }

    // Parts

    public int length() { return Machine.lengthOf(this); }
    public boolean isEmpty() { return length() == 0; }
    public boolean isBlank() { return stripLeading().isEmpty(); }
    public String toString() { return this; }

    public char charAt(int index) {
        if (index < 0 || index >= Machine.lengthOf(this)) throw badIndex(index);
        return Machine.unitAt(this, index);
    }

    /** The JDK's message depends on whether the string fits in Latin-1. */
    private RuntimeException badIndex(int index) {
        for (char unit : Machine.unitsOf(this)) {
            if (unit > 0xFF) return Units.badPlace("index", index, length());
        }
        return new StringIndexOutOfBoundsException(index);
    }

    public int codePointAt(int index) {
        if (index < 0 || index >= length()) throw Units.badPlace("index", index, length());
        char unit = charAt(index);
        if (!Character.isHighSurrogate(unit) || index + 1 == length()) return unit;
        return Character.isLowSurrogate(charAt(index + 1)) ? Character.toCodePoint(unit, charAt(index + 1)) : unit;
    }

    public String substring(int begin) { return substring(begin, length()); }
    public CharSequence subSequence(int begin, int end) { return substring(begin, end); }

    public String substring(int begin, int end) {
        Units.checkRange("begin", begin, end, length());
        if (end - begin == length()) return this;
        return begin == end ? "" : Units.slice(Machine.unitsOf(this), begin, end);
    }

    public char[] toCharArray() {
        char[] copy = new char[length()];
        Heap.copyElements(Machine.unitsOf(this), 0, copy, 0, copy.length);
        return copy;
    }

    public void getChars(int begin, int end, char[] target, int offset) {
        Units.checkRange("begin", begin, end, length());
        if (offset < 0 || end - begin > target.length - offset) {
            throw Units.badRange("offset", offset, "count", end - begin, target.length);
        }
        Heap.copyElements(Machine.unitsOf(this), begin, target, offset, end - begin);
    }

    public String trim() {
        int begin = 0;
        int end = length();
        while (begin < end && charAt(begin) <= ' ') begin++;
        while (begin < end && charAt(end - 1) <= ' ') end--;
        return substring(begin, end);
    }

    public String strip() { return stripLeading().stripTrailing(); }

    public String stripLeading() {
        int begin = 0;
        while (begin < length() && Character.isWhitespace(charAt(begin))) begin++;
        return substring(begin);
    }

    public String stripTrailing() {
        int end = length();
        while (end > 0 && Character.isWhitespace(charAt(end - 1))) end--;
        return substring(0, end);
    }

    public String[] split(String pattern) { return split(pattern, 0); }
    public String[] split(String pattern, int limit) { return new SimplePattern(pattern).split(this, limit); }

    // Comparing

    public boolean equals(Object other) {
        if (other == this) return true;
        if (!(other instanceof String)) return false;
        String text = (String) other;
        return text.length() == length() && Units.holdsAt(Machine.unitsOf(this), 0, text);
    }

    public boolean contentEquals(CharSequence other) {
        if (other.length() != length()) return false;
        for (int i = 0; i < length(); i++) {
            if (charAt(i) != other.charAt(i)) return false;
        }
        return true;
    }

    public boolean equalsIgnoreCase(String other) {
        return other != null && other.length() == length() && compareToIgnoreCase(other) == 0;
    }

    public int hashCode() {
        int hash = 0;
        for (char unit : Machine.unitsOf(this)) hash = 31 * hash + unit;
        return hash;
    }

    public int compareTo(String other) {
        char[] these = Machine.unitsOf(this);
        char[] those = Machine.unitsOf(other);
        int shared = Math.min(these.length, those.length);
        for (int i = 0; i < shared; i++) {
            if (these[i] != those[i]) return these[i] - those[i];
        }
        return these.length - those.length;
    }

    public int compareToIgnoreCase(String other) {
        int shared = Math.min(length(), other.length());
        for (int i = 0; i < shared; i++) {
            int difference = withoutCase(charAt(i)) - withoutCase(other.charAt(i));
            if (difference != 0) return difference;
        }
        return length() - other.length();
    }

    /** Two small letters may share a capital. */
    private static char withoutCase(char unit) {
        return Character.toLowerCase(Character.toUpperCase(unit));
    }

    // Searching

    public boolean contains(CharSequence text) { return indexOf(text.toString()) >= 0; }
    public boolean startsWith(String text) { return startsWith(text, 0); }
    public boolean endsWith(String text) { return startsWith(text, length() - text.length()); }

    public boolean startsWith(String text, int index) {
        return index >= 0 && index <= length() - text.length() && Units.holdsAt(Machine.unitsOf(this), index, text);
    }

    public int indexOf(int codePoint) { return indexOf(codePoint, 0); }
    public int indexOf(String text) { return indexOf(text, 0); }
    public int indexOf(String text, int from) { return Units.indexOf(Machine.unitsOf(this), length(), text, from); }

    public int indexOf(int codePoint, int from) {
        if (Character.isSupplementaryCodePoint(codePoint)) return indexOf(Character.toString(codePoint), from);
        char[] units = Machine.unitsOf(this);
        for (int i = Math.max(from, 0); i < units.length; i++) {
            if (units[i] == codePoint) return i;
        }
        return -1;
    }

    public int lastIndexOf(int codePoint) { return lastIndexOf(codePoint, length()); }
    public int lastIndexOf(String text) { return lastIndexOf(text, length()); }

    public int lastIndexOf(int codePoint, int from) {
        return Character.isValidCodePoint(codePoint) ? lastIndexOf(Character.toString(codePoint), from) : -1;
    }

    public int lastIndexOf(String text, int from) {
        return Units.lastIndexOf(Machine.unitsOf(this), length(), text, from);
    }

    // Making other strings. As in the JDK, one that would not differ is this very one.

    public String toUpperCase() { return Letters.inCapitals(this); }
    public String toLowerCase() { return Letters.inSmallLetters(this); }

    public String concat(String other) {
        if (other.isEmpty()) return this;
        char[] units = new char[length() + other.length()];
        Heap.copyElements(Machine.unitsOf(this), 0, units, 0, length());
        Heap.copyElements(Machine.unitsOf(other), 0, units, length(), other.length());
        return Machine.freeze(units);
    }

    public String repeat(int count) {
        if (count < 0) throw new IllegalArgumentException("count is negative: " + count);
        if (count == 1) return this;
        long total = (long) count * length();
        if (total == 0) return "";
        if (total > Integer.MAX_VALUE) throw new OutOfMemoryError("Required length exceeds implementation limit");
        char[] units = new char[(int) total];
        Heap.copyElements(Machine.unitsOf(this), 0, units, 0, length());
        for (int i = length(); i < units.length; i++) units[i] = units[i - length()];
        return Machine.freeze(units);
    }

    public String replace(char old, char replacement) {
        if (old == replacement || indexOf(old) < 0) return this;
        char[] units = toCharArray();
        for (int i = 0; i < units.length; i++) {
            if (units[i] == old) units[i] = replacement;
        }
        return Machine.freeze(units);
    }

    public String replace(CharSequence old, CharSequence replacement) {
        String wanted = old.toString();
        String substitute = replacement.toString();
        int found = indexOf(wanted);
        if (found < 0) return this;
        StringBuilder result = new StringBuilder();
        int done = 0;
        while (found >= 0) {
            result.append(substring(done, found)).append(substitute);
            done = found + wanted.length();
            // The empty string is found everywhere, so the search must be made to move on.
            found = found == length() ? -1 : indexOf(wanted, Math.max(done, found + 1));
        }
        return result.append(substring(done)).toString();
    }

    public String replaceAll(String pattern, String replacement) {
        return new SimplePattern(pattern).replaceAll(this, replacement);
    }
}
