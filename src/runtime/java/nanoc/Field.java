package nanoc;

/** How one argument of a format is written. The pass expand-formats makes these directly, and calls the first three. */
class Field {
    static final int ABSENT = -1;

    static final int LEFT = 1;
    static final int ALTERNATE = 2;
    static final int PLUS = 4;
    static final int SPACE = 8;
    static final int ZEROS = 16;
    static final int GROUPS = 32;
    static final int PARENTHESES = 64;
    static final int SAME_ARGUMENT = 128;

    int flags;
    int width;
    int precision;

    Field(int flags, int width, int precision) {
        this.flags = flags;
        this.width = width;
        this.precision = precision;
    }

    final String whole(long value) { return padded(decimal(value)); }
    final String fixed(double value) { return padded(real('f', value)); }
    final String text(String text) { return padded(clipped(text)); }

    /** Whether it has any of these. */
    final boolean has(int someFlags) {
        return (flags & someFlags) != 0;
    }

    final String padded(String text) {
        return has(LEFT) ? joined(text, ' ', "") : joined("", ' ', text);
    }

    /** With as many of the filler between the two as make up the width. */
    private String joined(String before, char filler, String after) {
        StringBuilder text = new StringBuilder().append(before);
        for (int length = before.length() + after.length(); length < width; length++) text.append(filler);
        return text.append(after).toString();
    }

    final String clipped(String text) {
        return precision == ABSENT ? text : Units.slice(Machine.unitsOf(text), 0, Math.min(precision, text.length()));
    }

    final String decimal(long value) {
        char[] units = Machine.unitsOf(WholeNumbers.decimal(value));
        return signed(value < 0, Units.slice(units, value < 0 ? 1 : 0, units.length), true);
    }

    final String real(char conversion, double value) {
        if (Double.isNaN(value)) return "NaN";
        if (Double.isInfinite(value)) return signed(value < 0, "Infinity", false);
        Decimal decimal = ShortestDigits.of(Math.abs(value), Binary.DOUBLE_PRECISION, Binary.DOUBLE_LEAST_EXPONENT);
        int places = precision == ABSENT ? 6 : precision;
        boolean hasExponent = conversion == 'e';
        if (conversion == 'g') places = Math.max(places - 1, 0);
        decimal.round(conversion == 'f' ? places : places - decimal.leadingPlace());
        int exponent = decimal.leadingPlace();
        if (conversion == 'g') {
            hasExponent = exponent < -4 || exponent > places;
            if (!hasExponent) places -= exponent;
        }
        StringBuilder text = new StringBuilder();
        if (hasExponent) decimal.movePointAfterFirstDigit();
        decimal.write(places, text);
        if (places == 0 && has(ALTERNATE)) text.append('.');
        if (hasExponent) {
            text.append(exponent < 0 ? "e-" : "e+").append(Math.abs(exponent) < 10 ? "0" : "");
            text.append(Math.abs(exponent));
        }
        return signed(Binary.hasMinusSign(value), text.toString(), true);
    }

    private String signed(boolean isNegative, String magnitude, boolean isFinite) {
        String before = has(PLUS) ? "+" : has(SPACE) ? " " : "";
        if (isNegative) before = has(PARENTHESES) ? "(" : "-";
        if (isFinite && has(GROUPS)) magnitude = grouped(magnitude);
        if (isNegative && has(PARENTHESES)) magnitude += ")";
        return isFinite ? withZeros(before, magnitude) : before + magnitude;
    }

    private static String grouped(String magnitude) {
        char[] units = Machine.unitsOf(magnitude);
        int point = 0;
        while (point < units.length && units[point] >= '0' && units[point] <= '9') point++;
        StringBuilder text = new StringBuilder();
        for (int place = 0; place < units.length; place++) {
            if (place > 0 && place < point && (point - place) % 3 == 0) text.append(',');
            text.append(units[place]);
        }
        return text.toString();
    }

    final String withZeros(String before, String digits) {
        return has(ZEROS) ? joined(before, '0', digits) : before + digits;
    }
}
