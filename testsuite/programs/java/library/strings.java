// The members of String.

class Strings {
    static void fail(int number) {
        switch (number) {
            case 0: "abc".charAt(3); break;
            case 1: "abc".charAt(-1); break;
            case 2: "abc".substring(2, 1); break;
            case 3: "abc".substring(4); break;
            case 4: "abc".codePointAt(3); break;
            case 5: "abc".repeat(-1); break;
            case 6: new String(new char[3], 1, 5); break;
            case 7: "abc".getChars(0, 3, new char[2], 0); break;
            case 8: "abc".concat(null); break;
            case 9: "abc".compareTo(null); break;
            case 10: "abc".contains(null); break;
        }
    }

    public static void main(String[] args) {
        String s = "Hello, World";
        char[] units = {'a', 'b', 'c', 'd'};
        System.out.println(new String() + " " + new String(s) + " " + new String(units));
        System.out.println(new String(units, 1, 2) + " " + (new String(s) == s));
        System.out.println(new String(new StringBuilder("x")) + " " + new String(new StringBuffer("y")));
        System.out.println(String.copyValueOf(units) + " " + String.valueOf(units, 2, 2));
        System.out.println(String.valueOf(true) + " " + String.valueOf('c') + " " + String.valueOf(1));
        System.out.println(String.valueOf(2L) + " " + String.valueOf(0.1f) + " " + String.valueOf(0.1));
        System.out.println(String.valueOf(units) + " " + String.valueOf((Object) null));
        System.out.println(s.length() + " " + s.isEmpty() + " " + " \t".isBlank() + " " + s.charAt(4));
        System.out.println(s.codePointAt(0) + " " + s.substring(7) + " " + s.substring(2, 4));
        System.out.println(s.subSequence(0, 1) + " " + s.toCharArray().length + " " + s.hashCode());
        System.out.println(s.toString());
        s.getChars(7, 9, units, 1);
        System.out.println(units);
        for (String t : new String[] {"", " ", "\t a b \n", "\u2003x\u2003", "\1x"}) {
            System.out.println(t.trim().length() + " " + t.strip().length() + " " + t.stripLeading().length());
            System.out.println(t.stripTrailing().length());
        }
        for (String t : new String[] {"", "o", "World", "hello, world", "Hello, World", "Hello, World!"}) {
            System.out.println(s.equals(t) + " " + s.equalsIgnoreCase(t) + " " + s.contentEquals(t));
            System.out.println(s.compareTo(t) + " " + s.compareToIgnoreCase(t) + " " + s.contains(t));
            System.out.println(s.startsWith(t) + " " + s.endsWith(t) + " " + s.indexOf(t) + " " + s.lastIndexOf(t));
            System.out.println(s.concat(t) + " " + s.replace(t, "<>"));
            for (int i = -1; i < 15; i += 7) {
                System.out.println(s.indexOf(t, i) + " " + s.lastIndexOf(t, i) + " " + s.startsWith(t, i));
                System.out.println(s.indexOf('o', i) + " " + s.lastIndexOf('o', i));
            }
        }
        System.out.println(s.indexOf('l') + " " + s.lastIndexOf('l') + " " + s.replace('l', 'L'));
        System.out.println("ab".repeat(3) + " " + "ab".repeat(0) + " " + s.equals(null));
        System.out.println(s.equalsIgnoreCase(null) + " " + "aaa".replace("aa", "b") + " " + "".replace("", "x"));
        System.out.println((s.trim() == s) + " " + (s.substring(0) == s) + " " + (s.concat("") == s));
        System.out.println(("a".toLowerCase() == "a") + " " + (s.substring(12) == ""));
        for (String t : new String[] {s, "Straße ÿ µ", "ΟΔΟΣ Σ ΐ", "Привет, Ёж", "Łódź İı", "日本語 😀"}) {
            System.out.println(t.toUpperCase() + " " + t.toLowerCase() + " " + t.length() + " " + t.indexOf(0x1F600));
        }
        for (int number = 0; number < 11; number++) {
            try {
                fail(number);
                System.out.println(number + " does not fail");
            } catch (NullPointerException e) {
                System.out.println(number + " meets null");
            } catch (RuntimeException e) {
                System.out.println(number + " " + e);
            }
        }
    }
}
