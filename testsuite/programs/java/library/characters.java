// The members of Character, and output beyond ASCII.

class Characters {
    static void flags(boolean a, boolean b, boolean c) {
        System.out.print((a ? "y" : "-") + (b ? "y" : "-") + (c ? "y " : "- "));
    }

    public static void main(String[] args) {
        for (char c : "azAZ09 _@[`{\t\u001F\u00A0\u2003ªµ×ÀßéÿĀıŁſΆΣςωЁЯя中あ한€".toCharArray()) {
            System.out.print((int) c + " " + Character.toUpperCase(c) + Character.toLowerCase(c) + " ");
            flags(Character.isLetter(c), Character.isAlphabetic(c), Character.isDigit(c));
            flags(Character.isLetterOrDigit(c), Character.isUpperCase(c), Character.isLowerCase(c));
            flags(Character.isWhitespace(c), Character.isSpaceChar(c), Character.isSurrogate(c));
            System.out.println(Character.getNumericValue(c) + " " + Character.digit(c, 16));
        }
        System.out.println(Character.forDigit(11, 16) + " " + (int) Character.forDigit(2, 2));
        System.out.println(Character.toString('x') + " " + Character.toString(0x1F600));
        System.out.println(Character.compare('a', 'd') + " " + (int) Character.MAX_VALUE);
        System.out.println((int) Character.MIN_VALUE + " " + Character.toUpperCase(97));
        System.out.println(Character.toLowerCase(65) + " " + Character.charCount(0x10000));
        System.out.println(Character.isValidCodePoint(-1) + " " + Character.isSupplementaryCodePoint(0x10000));
        char high = "😀".charAt(0);
        char low = "😀".charAt(1);
        System.out.println(Character.isHighSurrogate(high) + " " + Character.isLowSurrogate(high));
        System.out.println(Character.toCodePoint(high, low));
        System.out.print(high);
        System.out.print(low);
        System.out.println(high + "x" + low + "\u07FF\u0800");
    }
}
