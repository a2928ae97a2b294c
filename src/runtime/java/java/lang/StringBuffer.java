package java.lang;

public final class StringBuffer extends AbstractStringBuilder {
    public StringBuffer() { super(SPARE_CAPACITY); }
    public StringBuffer(int capacity) { super(capacity); }
    public StringBuffer(CharSequence text) { this(text.toString()); }

    public StringBuffer(String text) {
        super(text.length() + SPARE_CAPACITY);
        addText(text);
    }

    public StringBuffer append(char unit) { addUnit(unit); return this; }
    public StringBuffer append(int value) { addNumber(value); return this; }
    public StringBuffer append(long value) { addNumber(value); return this; }
    public StringBuffer append(String text) { addText(text); return this; }
    public StringBuffer append(boolean value) { return append(String.valueOf(value)); }
    public StringBuffer append(float value) { return append(String.valueOf(value)); }
    public StringBuffer append(double value) { return append(String.valueOf(value)); }
    public StringBuffer append(char[] value) { return append(String.valueOf(value)); }
    public StringBuffer append(Object value) { return append(String.valueOf(value)); }
    public StringBuffer append(CharSequence text) { return append(String.valueOf(text)); }
    public StringBuffer append(CharSequence text, int start, int end) { addPart(text, start, end); return this; }
    public StringBuffer appendCodePoint(int codePoint) { return append(Character.toString(codePoint)); }

    public StringBuffer insert(int offset, String text) { insertText(offset, text); return this; }
    public StringBuffer insert(int offset, boolean value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, char value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, int value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, long value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, float value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, double value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, char[] value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, Object value) { return insert(offset, String.valueOf(value)); }

    public StringBuffer replace(int start, int end, String text) { replaceRange(start, end, text); return this; }
    public StringBuffer delete(int start, int end) { return replace(start, end, ""); }
    public StringBuffer deleteCharAt(int index) { removeUnit(index); return this; }
    public StringBuffer reverse() { reverseText(); return this; }
    public int compareTo(StringBuffer other) { return toString().compareTo(other.toString()); }
}
