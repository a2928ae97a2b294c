package nanoc;

/** What strings and their builders both do with UTF-16 units. The first `length` units of an array are in use. */
public final class Units {
    /** The caller has checked the range. */
    static String slice(char[] units, int begin, int end) {
        char[] copy = new char[end - begin];
        Heap.copyElements(units, begin, copy, 0, end - begin);
        return Machine.freeze(copy);
    }

    /** Gives the index after it. */
    static int putCodePoint(int codePoint, char[] units, int index) {
        if (codePoint > Character.MAX_VALUE) {
            units[index++] = (char) (Character.MIN_HIGH_SURROGATE + ((codePoint - 0x10000) >> 10));
            codePoint = Character.MIN_LOW_SURROGATE + (codePoint & 0x3FF);
        }
        units[index] = (char) codePoint;
        return index + 1;
    }

    /** The caller has checked that the text would fit. */
    static boolean holdsAt(char[] units, int index, String text) {
        char[] wanted = Machine.unitsOf(text);
        for (int i = 0; i < wanted.length; i++) {
            if (units[index + i] != wanted[i]) return false;
        }
        return true;
    }

    static int indexOf(char[] units, int length, String text, int from) {
        int last = length - text.length();
        for (int i = Math.max(0, Math.min(from, length)); i <= last; i++) {
            if (holdsAt(units, i, text)) return i;
        }
        return -1;
    }

    static int lastIndexOf(char[] units, int length, String text, int from) {
        for (int i = Math.min(from, length - text.length()); i >= 0; i--) {
            if (holdsAt(units, i, text)) return i;
        }
        return -1;
    }

    /** The JDK's name for the first bound varies with the method. */
    static void checkRange(String firstName, int begin, int end, int length) {
        if (begin < 0 || begin > end || end > length) throw badRange(firstName, begin, "end", end, length);
    }

    static RuntimeException badRange(String firstName, int first, String secondName, int second, int length) {
        return new StringIndexOutOfBoundsException(
            firstName + " " + first + ", " + secondName + " " + second + ", length " + length);
    }

    static RuntimeException badPlace(String name, int place, int length) {
        return new StringIndexOutOfBoundsException(name + " " + place + ", length " + length);
    }
}
