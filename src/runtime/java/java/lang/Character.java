package java.lang;

import nanoc.Letters;
import nanoc.Machine;
import nanoc.Units;

/** A test that takes a code point serves for a char too. The only digits are those of ASCII. */
public final class Character {
    public static final char MIN_VALUE = 0;
    public static final char MAX_VALUE = 0xFFFF;
    public static final int SIZE = 16;
    public static final int BYTES = 2;
    public static final int MIN_RADIX = 2;
    public static final int MAX_RADIX = 36;
    public static final char MIN_SURROGATE = 0xD800;
    public static final char MIN_HIGH_SURROGATE = 0xD800;
    public static final char MIN_LOW_SURROGATE = 0xDC00;
    public static final char MAX_SURROGATE = 0xDFFF;
    public static final int MAX_CODE_POINT = 0x10FFFF;

    private final char value;

    private Character(char value) {
        this.value = value;
    }

    public static Character valueOf(char value) { return new Character(value); }
    public static int compare(char a, char b) { return a - b; }
    public static String toString(char value) { return String.valueOf(value); }

    public char charValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return value; }
    public boolean equals(Object other) { return other instanceof Character && ((Character) other).value == value; }

    // Kinds of character

    private static boolean isIn(int c, int first, int last) { return c >= first && c <= last; }

    public static boolean isDigit(int c) { return isIn(c, '0', '9'); }
    public static boolean isUpperCase(int c) { return c < 0x80 ? isIn(c, 'A', 'Z') : Letters.isCapital(c); }
    public static boolean isLowerCase(int c) { return c < 0x80 ? isIn(c, 'a', 'z') : Letters.isSmall(c); }
    public static boolean isLetter(int c) { return c < 0x80 ? isIn(c | 0x20, 'a', 'z') : Letters.isLetter(c); }
    public static boolean isAlphabetic(int c) { return isLetter(c); }
    public static boolean isLetterOrDigit(int c) { return isDigit(c) || isLetter(c); }
    public static boolean isSpaceChar(int c) { return c == ' ' || isUnbreakableSpace(c) || isWideSpace(c); }

    public static boolean isWhitespace(int c) {
        return c <= ' ' ? c >= 0x1C || isIn(c, '\t', '\r') : c >= 0x80 && isWideSpace(c);
    }

    private static boolean isUnbreakableSpace(int c) {
        return c == 0xA0 || c == 0x2007 || c == 0x202F;
    }

    private static boolean isWideSpace(int c) {
        if (isIn(c, 0x2000, 0x200A)) return !isUnbreakableSpace(c);
        return c == 0x1680 || c == 0x2028 || c == 0x2029 || c == 0x205F || c == 0x3000;
    }

    // Case

    public static char toUpperCase(char c) { return (char) toUpperCase((int) c); }
    public static char toLowerCase(char c) { return (char) toLowerCase((int) c); }
    public static int toUpperCase(int c) { return isIn(c, 'a', 'z') ? c - 0x20 : c < 0x80 ? c : Letters.capital(c); }
    public static int toLowerCase(int c) { return isIn(c, 'A', 'Z') ? c + 0x20 : c < 0x80 ? c : Letters.small(c); }

    // Digits

    public static int getNumericValue(int c) {
        return isDigit(c) ? c - '0' : isIn(c | 0x20, 'a', 'z') ? (c | 0x20) - 'a' + 10 : -1;
    }

    public static int digit(int c, int radix) {
        int digit = getNumericValue(c);
        return digit < radix && isIn(radix, MIN_RADIX, MAX_RADIX) ? digit : -1;
    }

    public static char forDigit(int digit, int radix) {
        if (!isIn(radix, MIN_RADIX, MAX_RADIX) || !isIn(digit, 0, radix - 1)) return 0;
        return (char) (digit < 10 ? '0' + digit : 'a' + digit - 10);
    }

    // Code points that need two units

    public static boolean isSurrogate(char c) { return isIn(c, MIN_SURROGATE, MAX_SURROGATE); }
    public static boolean isHighSurrogate(char c) { return isIn(c, MIN_HIGH_SURROGATE, MIN_LOW_SURROGATE - 1); }
    public static boolean isLowSurrogate(char c) { return isIn(c, MIN_LOW_SURROGATE, MAX_SURROGATE); }
    public static boolean isValidCodePoint(int c) { return isIn(c, 0, MAX_CODE_POINT); }
    public static boolean isSupplementaryCodePoint(int c) { return isIn(c, MAX_VALUE + 1, MAX_CODE_POINT); }
    public static int charCount(int c) { return c > MAX_VALUE ? 2 : 1; }

    public static int toCodePoint(char high, char low) {
        return 0x10000 + ((high - MIN_HIGH_SURROGATE) << 10) + (low - MIN_LOW_SURROGATE);
    }

    public static String toString(int c) {
        if (!isValidCodePoint(c)) {
            throw new IllegalArgumentException("Not a valid Unicode code point: 0x" + inHexadecimalCapitals(c));
        }
        char[] units = new char[charCount(c)];
        Units.putCodePoint(c, units, 0);
        return Machine.freeze(units);
    }

    /** String.toUpperCase would bring in the tables of letters. */
    private static String inHexadecimalCapitals(int c) {
        String digits = Integer.toHexString(c);
        for (char letter = 'a'; letter <= 'f'; letter++) digits = digits.replace(letter, (char) (letter - 0x20));
        return digits;
    }
}
