// The members of StringBuilder and StringBuffer.

class Builders {
    static void fail(int number) {
        switch (number) {
            case 0: new StringBuilder("abc").charAt(3); break;
            case 1: new StringBuilder("abc").setCharAt(-1, 'x'); break;
            case 2: new StringBuilder("abc").deleteCharAt(3); break;
            case 3: new StringBuilder("abc").delete(2, 1); break;
            case 4: new StringBuilder("abc").delete(4, 9); break;
            case 5: new StringBuilder("abc").replace(-1, 1, ""); break;
            case 6: new StringBuilder("abc").insert(4, "x"); break;
            case 7: new StringBuilder("abc").setLength(-1); break;
            case 8: new StringBuilder("abc").substring(1, 4); break;
            case 9: new StringBuilder("abc").append("x", 0, 2); break;
            case 10: new StringBuffer("abc").charAt(5); break;
            case 11: new StringBuilder(-1); break;
            case 12: new StringBuilder((String) null); break;
        }
    }

    public static void main(String[] args) {
        StringBuilder a = new StringBuilder();
        a.append('c').append(-12).append(Long.MIN_VALUE).append("s").append(true).append(0.1f).append(1e10);
        a.append(new char[] {'x'}).append((Object) null).append((String) null).append("abc", 1, 2);
        System.out.println(a.appendCodePoint(0x1F600).toString() + " " + a.length() + " " + a.capacity());
        System.out.println(a.reverse());
        a = new StringBuilder("abcabc");
        System.out.println(a.indexOf("bc") + " " + a.indexOf("bc", 2) + " " + a.lastIndexOf("a"));
        System.out.println(a.lastIndexOf("a", 2) + " " + a.charAt(1) + " " + a.substring(4) + " " + a.substring(1, 3));
        System.out.println(a.subSequence(0, 1) + " " + a.isEmpty() + " " + a.compareTo(new StringBuilder(4)));
        a.insert(0, 1).insert(1, 2L).insert(2, '-').insert(9, "end").insert(0, false).insert(3, 1.5).insert(0, 2f);
        a.insert(1, new char[2]).delete(1, 3).insert(0, (Object) "o").setCharAt(1, '#');
        System.out.println(a.toString() + " " + a.replace(2, 9, "_").deleteCharAt(0).toString());
        System.out.println(a.delete(5, 99).append(a));
        a.setLength(2);
        a.setLength(4);
        a.ensureCapacity(100);
        System.out.println(a.length() + " " + (int) a.charAt(3) + " " + a.capacity());
        System.out.println(new StringBuilder((CharSequence) "abc").reverse());
        StringBuffer b = new StringBuffer();
        b.append('c').append(-12).append(Long.MIN_VALUE).append("s").append(true).append(0.1f).append(1e10);
        b.append(new char[] {'x'}).append((Object) null).append((String) null).append("abc", 1, 2);
        System.out.println(b.appendCodePoint(0x1F600).toString() + " " + b.length() + " " + b.capacity());
        System.out.println(b.reverse());
        b = new StringBuffer("abcabc");
        System.out.println(b.indexOf("bc") + " " + b.indexOf("bc", 2) + " " + b.lastIndexOf("a"));
        System.out.println(b.lastIndexOf("a", 2) + " " + b.charAt(1) + " " + b.substring(4) + " " + b.substring(1, 3));
        System.out.println(b.subSequence(0, 1) + " " + b.isEmpty() + " " + b.compareTo(new StringBuffer(4)));
        b.insert(0, 1).insert(1, 2L).insert(2, '-').insert(9, "end").insert(0, false).insert(3, 1.5).insert(0, 2f);
        b.insert(1, new char[2]).delete(1, 3).insert(0, (Object) "o").setCharAt(1, '#');
        System.out.println(b.toString() + " " + b.replace(2, 9, "_").deleteCharAt(0).toString());
        System.out.println(b.delete(5, 99).append(b));
        b.setLength(2);
        b.setLength(4);
        b.ensureCapacity(100);
        System.out.println(b.length() + " " + (int) b.charAt(3) + " " + b.capacity());
        System.out.println(new StringBuffer((CharSequence) "abc").reverse());
        for (int number = 0; number < 13; number++) {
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
