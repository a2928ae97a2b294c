package java.lang;

import nanoc.Heap;
import nanoc.Machine;
import nanoc.Units;
import nanoc.WholeNumbers;

/** All of StringBuilder and StringBuffer, except that each wraps the methods that give the object itself. */
abstract class AbstractStringBuilder implements CharSequence {
    static final int SPARE_CAPACITY = 16;

    private char[] units;
    private int length;

    AbstractStringBuilder(int capacity) {
        units = new char[capacity];
    }

    public int length() { return length; }
    public boolean isEmpty() { return length == 0; }
    public int capacity() { return units.length; }
    public String toString() { return Units.slice(units, 0, length); }
    public String substring(int start) { return substring(start, length); }
    public CharSequence subSequence(int start, int end) { return substring(start, end); }
    public int indexOf(String text) { return indexOf(text, 0); }
    public int indexOf(String text, int from) { return Units.indexOf(units, length, text, from); }
    public int lastIndexOf(String text) { return lastIndexOf(text, length); }
    public int lastIndexOf(String text, int from) { return Units.lastIndexOf(units, length, text, from); }

    public String substring(int start, int end) {
        Units.checkRange("start", start, end, length);
        return Units.slice(units, start, end);
    }

    public char charAt(int index) {
        checkIndex(index);
        return units[index];
    }

    public void setCharAt(int index, char unit) {
        checkIndex(index);
        units[index] = unit;
    }

    private void checkIndex(int index) {
        if (index < 0 || index >= length) throw Units.badPlace("index", index, length);
    }

    public void setLength(int newLength) {
        if (newLength < 0) throw new StringIndexOutOfBoundsException(newLength);
        ensureCapacity(newLength);
        for (int i = length; i < newLength; i++) units[i] = 0;
        length = newLength;
    }

    public void ensureCapacity(int capacity) {
        if (capacity > units.length) grow(capacity);
    }

    private void grow(int capacity) {
        char[] larger = new char[Math.max(capacity, 2 * units.length + 2)];
        Heap.copyElements(units, 0, larger, 0, length);
        units = larger;
    }

    final void addUnit(char unit) {
        ensureCapacity(length + 1);
        units[length++] = unit;
    }

    final void addText(String text) {
        char[] added = Machine.unitsOf(text == null ? "null" : text);
        ensureCapacity(length + added.length);
        Heap.copyElements(added, 0, units, length, added.length);
        length += added.length;
    }

    final void addNumber(long value) {
        int count = WholeNumbers.lengthOf(value);
        ensureCapacity(length + count);
        length += count;
        WholeNumbers.writeBefore(length, units, value);
    }

    final void addPart(CharSequence text, int start, int end) {
        if (text == null) text = "null";
        if (start < 0 || start > end || end > text.length()) {
            throw new IndexOutOfBoundsException("start " + start + ", end " + end + ", length " + text.length());
        }
        for (int i = start; i < end; i++) addUnit(text.charAt(i));
    }

    final void insertText(int offset, String text) {
        if (offset < 0 || offset > length) throw Units.badPlace("offset", offset, length);
        replaceRange(offset, offset, text == null ? "null" : text);
    }

    final void removeUnit(int index) {
        checkIndex(index);
        replaceRange(index, index + 1, "");
    }

    /** The end may lie beyond the text. */
    final void replaceRange(int start, int end, String text) {
        end = Math.min(end, length);
        Units.checkRange("start", start, end, length);
        int newLength = length - (end - start) + text.length();
        ensureCapacity(newLength);
        Heap.copyElements(units, end, units, start + text.length(), length - end);
        Heap.copyElements(Machine.unitsOf(text), 0, units, start, text.length());
        length = newLength;
    }

    /** The halves of a surrogate pair keep their order. */
    final void reverseText() {
        for (int i = 0; i < length / 2; i++) swap(i, length - 1 - i);
        for (int i = 1; i < length; i++) {
            if (Character.isLowSurrogate(units[i - 1]) && Character.isHighSurrogate(units[i])) swap(i - 1, i++);
        }
    }

    private void swap(int i, int j) {
        char unit = units[i];
        units[i] = units[j];
        units[j] = unit;
    }
}
