package nanoc;

/**
 * The regular expressions that need no backtracking: plain text, in which punctuation may be escaped, or one class of
 * characters with an optional +. Any other is refused.
 */
public final class SimplePattern {
    private static final String OPERATORS = "^$.|?*+()[{";

    private final String source;
    private int index;

    /** Null if the pattern is a class. */
    private String plainText;

    /** The first and last of each range in the class. */
    private final StringBuilder ranges = new StringBuilder();
    private boolean isNegated;
    private boolean isRepeated;

    // The latest match.
    private int start = -1;
    private int end;

    SimplePattern(String source) {
        this.source = source;
        if (accept('[')) {
            readBracketedClass();
        } else if (source.startsWith("\\S") || source.startsWith("\\D") || source.startsWith("\\W")) {
            isNegated = true;
            addNamedClass((char) (source.charAt(1) - 'A' + 'a'));
        } else if (!acceptNamedClass()) {
            readPlainText();
        }
        isRepeated = accept('+');
        if (index < source.length()) throw unsupported();
    }

    private RuntimeException unsupported() {
        return new UnsupportedOperationException("regular expressions are not supported: " + source);
    }

    private boolean accept(char unit) {
        boolean isThere = index < source.length() && source.charAt(index) == unit;
        if (isThere) index++;
        return isThere;
    }

    private char readLiteral(String forbidden) {
        boolean isEscaped = accept('\\');
        if (index == source.length()) throw unsupported();
        char unit = source.charAt(index++);
        if (!isEscaped && forbidden.indexOf(unit) >= 0) throw unsupported();
        if (!isEscaped || Character.digit(unit, Character.MAX_RADIX) < 0) return unit;
        int control = "tnrf".indexOf(unit);
        if (control < 0) throw unsupported();
        return "\t\n\r\f".charAt(control);
    }

    private void readPlainText() {
        StringBuilder text = new StringBuilder();
        while (index < source.length()) {
            char unit = readLiteral(OPERATORS);
            if (text.length() == 0 && source.startsWith("+", index)) {
                ranges.append(unit).append(unit);
                return;
            }
            text.append(unit);
        }
        plainText = text.toString();
    }

    private void readBracketedClass() {
        if (source.contains("&&")) throw unsupported();
        isNegated = accept('^');
        do {
            if (acceptNamedClass()) continue;
            char first = readLiteral("[]");
            char last = !source.startsWith("-]", index) && accept('-') ? readLiteral("[]") : first;
            if (last < first || Character.isSurrogate(first) || Character.isSurrogate(last)) throw unsupported();
            ranges.append(first).append(last);
        } while (!accept(']'));
    }

    private boolean acceptNamedClass() {
        return source.startsWith("\\", index) && index + 1 < source.length() && addNamedClass(source.charAt(index + 1));
    }

    private boolean addNamedClass(char name) {
        if (name != 's' && name != 'd' && name != 'w') return false;
        ranges.append(name == 's' ? "\t\r  " : name == 'd' ? "09" : "09AZaz__");
        index += 2;
        return true;
    }

    private boolean isInClass(int codePoint) {
        for (int i = 0; i < ranges.length(); i += 2) {
            if (codePoint >= ranges.charAt(i) && codePoint <= ranges.charAt(i + 1)) return !isNegated;
        }
        return isNegated;
    }

    private boolean findNext(String text) {
        if (plainText != null) {
            // After an empty match the search moves on.
            int from = Math.max(end, start + 1);
            start = from > text.length() ? -1 : text.indexOf(plainText, from);
            end = start + plainText.length();
            return start >= 0;
        }
        start = -1;
        while (end < text.length() && (start < 0 || isRepeated)) {
            int codePoint = text.codePointAt(end);
            boolean isMember = isInClass(codePoint);
            if (start >= 0 && !isMember) break;
            if (start < 0 && isMember) start = end;
            end += Character.charCount(codePoint);
        }
        return start >= 0;
    }

    String[] split(String text, int limit) {
        String[] pieces = new String[8];
        int count = 0;
        int done = 0;
        while ((limit <= 0 || count < limit - 1) && findNext(text)) {
            if (end == 0) continue;
            if (count + 1 == pieces.length) pieces = (String[]) Copies.resized(pieces, count, 2 * count);
            pieces[count++] = text.substring(done, start);
            done = end;
        }
        pieces[count++] = text.substring(done);
        if (limit == 0 && done > 0) {
            while (count > 0 && pieces[count - 1].isEmpty()) count--;
        }
        return (String[]) Copies.resized(pieces, count, count);
    }

    String replaceAll(String text, String replacement) {
        if (replacement.indexOf('$') >= 0 || replacement.indexOf('\\') >= 0) throw unsupported();
        StringBuilder result = new StringBuilder();
        int done = 0;
        while (findNext(text)) {
            result.append(text.substring(done, start)).append(replacement);
            done = end;
        }
        return result.length() == 0 && done == 0 ? text : result.append(text.substring(done)).toString();
    }
}
