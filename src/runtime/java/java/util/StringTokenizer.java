package java.util;

/** Hands out the pieces of a text that lie between delimiters. */
public class StringTokenizer {
    private final String text;
    private final String delimiters;
    private final boolean areDelimitersTokens;
    private int position;

    public StringTokenizer(String text) { this(text, " \t\n\r\f"); }
    public StringTokenizer(String text, String delimiters) { this(text, delimiters, false); }

    public StringTokenizer(String text, String delimiters, boolean areDelimitersTokens) {
        if (text == null) throw new NullPointerException();
        this.text = text;
        this.delimiters = delimiters;
        this.areDelimitersTokens = areDelimitersTokens;
    }

    public boolean hasMoreTokens() { return startFrom(position) < text.length(); }
    public boolean hasMoreElements() { return hasMoreTokens(); }
    public Object nextElement() { return nextToken(); }

    public String nextToken() {
        int start = startFrom(position);
        if (start == text.length()) throw new NoSuchElementException();
        position = endFrom(start);
        return text.substring(start, position);
    }

    public int countTokens() {
        int count = 0;
        for (int start = startFrom(position); start < text.length(); start = startFrom(endFrom(start))) count++;
        return count;
    }

    private boolean isDelimiter(int index) {
        return delimiters.indexOf(text.charAt(index)) >= 0;
    }

    private int startFrom(int index) {
        while (!areDelimitersTokens && index < text.length() && isDelimiter(index)) index++;
        return index;
    }

    private int endFrom(int start) {
        int end = start;
        while (end < text.length() && !isDelimiter(end)) end++;
        return Math.max(end, start + 1);
    }
}
