package java.lang;

public final class StringBuilder extends AbstractStringBuilder {
    public StringBuilder() { super(SPARE_CAPACITY); }
    public StringBuilder(int capacity) { super(capacity); }
    public StringBuilder(CharSequence text) { this(text.toString()); }

    public StringBuilder(String text) {
        super(text.length() + SPARE_CAPACITY);
        addText(text);
    }

    public StringBuilder append(char unit) { addUnit(unit); return this; }
    public StringBuilder append(int value) { addNumber(value); return this; }
    public StringBuilder append(long value) { addNumber(value); return this; }
    public StringBuilder append(String text) { addText(text); return this; }
    public StringBuilder append(boolean value) { return append(String.valueOf(value)); }
    public StringBuilder append(float value) { return append(String.valueOf(value)); }
    public StringBuilder append(double value) { return append(String.valueOf(value)); }
    public StringBuilder append(char[] value) { return append(String.valueOf(value)); }
    public StringBuilder append(Object value) { return append(String.valueOf(value)); }
    public StringBuilder append(CharSequence text, int start, int end) { addPart(text, start, end); return this; }
    public StringBuilder appendCodePoint(int codePoint) { return append(Character.toString(codePoint)); }

    public StringBuilder insert(int offset, String text) { insertText(offset, text); return this; }
    public StringBuilder insert(int offset, boolean value) { return insert(offset, String.valueOf(value)); }
    public StringBuilder insert(int offset, char value) { return insert(offset, String.valueOf(value)); }
    public StringBuilder insert(int offset, int value) { return insert(offset, String.valueOf(value)); }
    public StringBuilder insert(int offset, long value) { return insert(offset, String.valueOf(value)); }
    public StringBuilder insert(int offset, float value) { return insert(offset, String.valueOf(value)); }
    public StringBuilder insert(int offset, double value) { return insert(offset, String.valueOf(value)); }
    public StringBuilder insert(int offset, char[] value) { return insert(offset, String.valueOf(value)); }
    public StringBuilder insert(int offset, Object value) { return insert(offset, String.valueOf(value)); }

    public StringBuilder replace(int start, int end, String text) { replaceRange(start, end, text); return this; }
    public StringBuilder delete(int start, int end) { return replace(start, end, ""); }
    public StringBuilder deleteCharAt(int index) { removeUnit(index); return this; }
    public StringBuilder reverse() { reverseText(); return this; }
    public int compareTo(StringBuilder other) { return toString().compareTo(other.toString()); }
}
