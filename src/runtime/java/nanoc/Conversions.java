package nanoc;

import java.util.IllegalFormatCodePointException;
import java.util.IllegalFormatConversionException;

/** The text of one argument of a format, before it is padded with spaces. */
public final class Conversions {
    static String convert(Specifier specifier, Object value) {
        char conversion = specifier.conversion;
        if (conversion == 'b') {
            boolean isTrue = value instanceof Boolean ? ((Boolean) value).booleanValue() : value != null;
            return clipped(specifier, String.valueOf(isTrue));
        }
        if (value == null || conversion == 's') return clipped(specifier, "" + value);
        if (conversion == 'h') return clipped(specifier, Integer.toHexString(value.hashCode()));
        if (conversion == 'c' && value instanceof Character) return value.toString();

        // The boxes are asked, so a program that boxes no real number needs no code to write one.
        if (conversion == 'e' || conversion == 'f' || conversion == 'g') {
            if (value instanceof Double) return ((Double) value).convert(specifier);
            if (value instanceof Float) return ((Float) value).convert(specifier);
        } else {
            if (value instanceof Integer) return whole(specifier, ((Integer) value).intValue(), Integer.SIZE);
            if (value instanceof Short) return whole(specifier, ((Short) value).shortValue(), Short.SIZE);
            if (value instanceof Byte) return whole(specifier, ((Byte) value).byteValue(), Byte.SIZE);
            if (value instanceof Long && conversion != 'c') {
                return whole(specifier, ((Long) value).longValue(), Long.SIZE);
            }
        }
        throw new IllegalFormatConversionException(conversion + " != " + Machine.className(value));
    }

    private static String clipped(Specifier specifier, String text) {
        if (specifier.precision == Specifier.ABSENT) return text;
        return text.substring(0, Math.min(specifier.precision, text.length()));
    }

    private static String whole(Specifier specifier, long value, int size) {
        if (specifier.conversion == 'c') return character((int) value);
        if (specifier.conversion == 'd') {
            return signed(specifier, value < 0, WholeNumbers.decimal(value).substring(value < 0 ? 1 : 0), true);
        }
        specifier.forbid(Specifier.PARENTHESES);
        specifier.forbid(Specifier.SPACE);
        specifier.forbid(Specifier.PLUS);
        boolean isOctal = specifier.conversion == 'o';
        String prefix = !specifier.has(Specifier.ALTERNATE) ? "" : isOctal ? "0" : "0x";
        String digits = WholeNumbers.unsigned(value & (-1L >>> (Long.SIZE - size)), isOctal ? 3 : 4);
        return withZeros(specifier, prefix, digits, "");
    }

    private static String character(int codePoint) {
        if (Character.isValidCodePoint(codePoint)) return Character.toString(codePoint);
        throw new IllegalFormatCodePointException("Code point = 0x" + Integer.toHexString(codePoint));
    }

    static String real(Specifier specifier, double value) {
        if (Double.isNaN(value)) return "NaN";
        if (Double.isInfinite(value)) return signed(specifier, value < 0, "Infinity", false);
        Decimal decimal = ShortestDigits.of(Math.abs(value), Binary.DOUBLE_PRECISION, Binary.DOUBLE_LEAST_EXPONENT);
        int places = specifier.precision == Specifier.ABSENT ? 6 : specifier.precision;
        boolean hasExponent = specifier.conversion == 'e';
        if (specifier.conversion == 'g') places = Math.max(places - 1, 0);
        decimal.round(specifier.conversion == 'f' ? places : places - decimal.leadingPlace());
        int exponent = decimal.leadingPlace();
        if (specifier.conversion == 'g') {
            hasExponent = exponent < -4 || exponent > places;
            if (!hasExponent) places -= exponent;
        }
        StringBuilder text = new StringBuilder();
        if (hasExponent) decimal.movePointAfterFirstDigit();
        decimal.write(places, text);
        if (places == 0 && specifier.has(Specifier.ALTERNATE)) text.append('.');
        if (hasExponent) {
            text.append(exponent < 0 ? "e-" : "e+").append(Math.abs(exponent) < 10 ? "0" : "");
            text.append(Math.abs(exponent));
        }
        return signed(specifier, Binary.hasMinusSign(value), text.toString(), true);
    }

    private static String signed(Specifier specifier, boolean isNegative, String magnitude, boolean isFinite) {
        String before = specifier.has(Specifier.PLUS) ? "+" : specifier.has(Specifier.SPACE) ? " " : "";
        if (isNegative) before = specifier.has(Specifier.PARENTHESES) ? "(" : "-";
        String after = before.equals("(") ? ")" : "";
        if (!isFinite) return before + magnitude + after;
        return withZeros(specifier, before, specifier.has(Specifier.GROUPS) ? grouped(magnitude) : magnitude, after);
    }

    private static String grouped(String magnitude) {
        StringBuilder text = new StringBuilder(magnitude);
        int point = 0;
        while (point < magnitude.length() && Character.isDigit(magnitude.charAt(point))) point++;
        for (int place = point - 3; place > 0; place -= 3) text.insert(place, ",");
        return text.toString();
    }

    private static String withZeros(Specifier specifier, String before, String digits, String after) {
        int missing = specifier.width - before.length() - digits.length() - after.length();
        if (missing > 0 && specifier.has(Specifier.ZEROS)) digits = "0".repeat(missing).concat(digits);
        return before.concat(digits).concat(after);
    }
}
