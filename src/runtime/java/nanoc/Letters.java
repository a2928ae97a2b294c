package nanoc;

/** Letters beyond ASCII: those of Latin-1, Latin Extended-A, modern Greek and Cyrillic, and of East Asia. */
public final class Letters {
    /** Threes: a first and a last capital, and how far on the small letters are. If that is 1, the cases alternate. */
    private static final int[] CAPITALS = {
        0xC0, 0xD6, 32, 0xD8, 0xDE, 32, 0x100, 0x12E, 1, 0x132, 0x136, 1, 0x139, 0x147, 1, 0x14A, 0x176, 1,
        0x178, 0x178, -121, 0x179, 0x17D, 1,
        0x386, 0x386, 38, 0x388, 0x38A, 37, 0x38C, 0x38C, 64, 0x38E, 0x38F, 63, 0x391, 0x3A1, 32, 0x3A3, 0x3AB, 32,
        0x400, 0x40F, 80, 0x410, 0x42F, 32, 0x460, 0x480, 1, 0x48A, 0x4BE, 1, 0x4C0, 0x4C0, 15, 0x4C1, 0x4CD, 1,
        0x4D0, 0x52E, 1,
    };

    /** Pairs: the first and last of a run of hiragana, katakana, ideographs or Hangul. */
    private static final int[] CASELESS = {
        0x3005, 0x3006, 0x3041, 0x3096, 0x309D, 0x309F, 0x30A1, 0x30FA, 0x30FC, 0x30FF, 0x3400, 0x4DBF, 0x4E00, 0x9FFC,
        0x1100, 0x11FF, 0x3131, 0x318E, 0xAC00, 0xD7A3,
    };

    /** Small letters that no one capital stands for, and what each becomes in a string of capitals. */
    private static final String EXPANDING = "\u00DF\u0149\u0390\u03B0";
    private static final String[] EXPANSIONS = {"SS", "\u02BCN", "\u0399\u0308\u0301", "\u03A5\u0308\u0301"};

    /** Small letters that are not the small form of their capitals, and those capitals. */
    private static final String VARIANTS = "\u00B5\u0131\u017F\u03C2";
    private static final String CAPITALS_OF_VARIANTS = "\u039CIS\u03A3";

    private static final String WITHOUT_CAPITALS = "\u00AA\u00BA\u0138" + EXPANDING;
    private static final char DOTTED_I = 0x130;
    private static final char DOT_ABOVE = 0x307;
    private static final char SIGMA = 0x3A3;
    private static final char FINAL_SIGMA = 0x3C2;

    private static boolean isCapitalIn(int row, int letter) {
        if (letter < CAPITALS[row] || letter > CAPITALS[row + 1]) return false;
        return CAPITALS[row + 2] != 1 || (letter - CAPITALS[row]) % 2 == 0;
    }

    static int small(int letter) {
        for (int row = 0; row < CAPITALS.length; row += 3) {
            if (isCapitalIn(row, letter)) return letter + CAPITALS[row + 2];
        }
        return letter == DOTTED_I ? 'i' : letter;
    }

    static int capital(int letter) {
        for (int row = 0; row < CAPITALS.length; row += 3) {
            if (isCapitalIn(row, letter - CAPITALS[row + 2])) return letter - CAPITALS[row + 2];
        }
        int variant = VARIANTS.indexOf(letter);
        return variant < 0 ? letter : CAPITALS_OF_VARIANTS.charAt(variant);
    }

    static boolean isCapital(int letter) {
        return small(letter) != letter;
    }

    static boolean isSmall(int letter) {
        return capital(letter) != letter || WITHOUT_CAPITALS.indexOf(letter) >= 0;
    }

    static boolean isLetter(int letter) {
        for (int row = 0; row < CASELESS.length; row += 2) {
            if (letter >= CASELESS[row] && letter <= CASELESS[row + 1]) return true;
        }
        return isCapital(letter) || isSmall(letter);
    }

    static String inCapitals(String text) {
        StringBuilder result = new StringBuilder(text.length());
        for (char unit : Machine.unitsOf(text)) {
            int expansion = unit < 0x80 ? -1 : EXPANDING.indexOf(unit);
            if (expansion < 0) result.append(Character.toUpperCase(unit));
            else result.append(EXPANSIONS[expansion]);
        }
        return text.contentEquals(result) ? text : result.toString();
    }

    static String inSmallLetters(String text) {
        StringBuilder result = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char unit = text.charAt(i);
            boolean isFinalSigma = unit == SIGMA && hasCaseAt(text, i - 1) && !hasCaseAt(text, i + 1);
            result.append(isFinalSigma ? FINAL_SIGMA : Character.toLowerCase(unit));
            if (unit == DOTTED_I) result.append(DOT_ABOVE);
        }
        return text.contentEquals(result) ? text : result.toString();
    }

    private static boolean hasCaseAt(String text, int index) {
        if (index < 0 || index >= text.length()) return false;
        return Character.isUpperCase(text.charAt(index)) || Character.isLowerCase(text.charAt(index));
    }
}
