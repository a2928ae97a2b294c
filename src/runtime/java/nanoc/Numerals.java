package nanoc;

/** The numbers that a Scanner accepts, which may have commas between groups of three digits. */
public final class Numerals {
    /** The token without its commas, or null if it is not a whole number. */
    static String whole(String token) {
        int start = afterSign(token, 0);
        int end = afterGroups(token, start);
        return end > start && end == token.length() ? withoutCommas(token) : null;
    }

    /** The token as Double.parseDouble wants it, or null if it is not a number. */
    static String real(String token) {
        int start = afterSign(token, 0);
        String unsigned = token.substring(start);
        if (unsigned.equals("NaN") || unsigned.equals("Infinity")) return token;
        int end = afterGroups(token, start);
        boolean hasPoint = holds(token, end, '.');
        if (hasPoint) end = afterDigits(token, end + 1);
        if (end - start == (hasPoint ? 1 : 0)) return null;
        if (holds(token, end, 'e') || holds(token, end, 'E')) {
            start = afterSign(token, end + 1);
            end = afterDigits(token, start);
        }
        return end > start && end == token.length() ? withoutCommas(token) : null;
    }

    private static boolean holds(String token, int index, char unit) {
        return index < token.length() && Machine.unitAt(token, index) == unit;
    }

    private static int afterSign(String token, int index) {
        return holds(token, index, '-') || holds(token, index, '+') ? index + 1 : index;
    }

    private static int afterDigits(String token, int index) {
        while (index < token.length() && Character.isDigit(Machine.unitAt(token, index))) index++;
        return index;
    }

    private static int afterGroups(String token, int start) {
        int end = afterDigits(token, start);
        if (end == start || end > start + 3 || holds(token, start, '0')) return end;
        while (holds(token, end, ',') && afterDigits(token, end + 1) == end + 4) end += 4;
        return end;
    }

    private static String withoutCommas(String token) {
        char[] units = new char[token.length()];
        int count = 0;
        for (char unit : Machine.unitsOf(token)) {
            if (unit != ',') units[count++] = unit;
        }
        return count == units.length ? token : Units.slice(units, 0, count);
    }
}
