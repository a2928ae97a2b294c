package nanoc;

import java.util.IllegalFormatCodePointException;
import java.util.IllegalFormatConversionException;

/** The text of one argument of a format, before it is padded with spaces. */
public final class Conversions {
    static String convert(Specifier specifier, Object value) {
        char conversion = specifier.conversion;
        if (conversion == 'b') {
            boolean isTrue = value instanceof Boolean ? ((Boolean) value).booleanValue() : value != null;
            return specifier.clipped(String.valueOf(isTrue));
        }
        if (value == null || conversion == 's') return specifier.clipped("" + value);
        if (conversion == 'h') return specifier.clipped(Integer.toHexString(value.hashCode()));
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

    private static String whole(Specifier specifier, long value, int size) {
        if (specifier.conversion == 'c') return character((int) value);
        if (specifier.conversion == 'd') return specifier.decimal(value);
        specifier.forbid(Specifier.PARENTHESES);
        specifier.forbid(Specifier.SPACE);
        specifier.forbid(Specifier.PLUS);
        boolean isOctal = specifier.conversion == 'o';
        String prefix = !specifier.has(Specifier.ALTERNATE) ? "" : isOctal ? "0" : "0x";
        String digits = WholeNumbers.unsigned(value & (-1L >>> (Long.SIZE - size)), isOctal ? 3 : 4);
        return specifier.withZeros(prefix, digits);
    }

    private static String character(int codePoint) {
        if (Character.isValidCodePoint(codePoint)) return Character.toString(codePoint);
        throw new IllegalFormatCodePointException("Code point = 0x" + Integer.toHexString(codePoint));
    }
}
