// The members of Integer, Long, Short, Byte and Boolean.

class WholeNumbers {
    static void fail(int number) {
        switch (number) {
            case 0: Integer.parseInt(null); break;
            case 1: Integer.parseInt(""); break;
            case 2: Integer.parseInt("-"); break;
            case 3: Integer.parseInt(" 1"); break;
            case 4: Integer.parseInt("1.0"); break;
            case 5: Integer.parseInt("2147483648"); break;
            case 6: Integer.parseInt("-2147483649"); break;
            case 7: Integer.parseInt("2", 2); break;
            case 8: Integer.parseInt("1", 1); break;
            case 9: Integer.parseInt("1", 37); break;
            case 10: Long.parseLong(null); break;
            case 11: Long.parseLong(""); break;
            case 12: Long.parseLong("9223372036854775808"); break;
            case 13: Long.parseLong("-9223372036854775809"); break;
            case 14: Long.parseLong("99999999999999999999"); break;
            case 15: Byte.parseByte("128"); break;
            case 16: Short.parseShort("x"); break;
        }
    }

    public static void main(String[] args) {
        for (int n : new int[] {0, -1, 1000, Integer.MIN_VALUE, Integer.MAX_VALUE}) {
            System.out.println(Integer.toString(n) + " " + Integer.toBinaryString(n) + " " + Integer.toOctalString(n));
            System.out.println(Integer.toHexString(n) + " " + Integer.signum(n) + " " + Integer.hashCode(n));
            System.out.println(Integer.bitCount(n) + " " + Integer.lowestOneBit(n) + " " + Integer.highestOneBit(n));
            System.out.println(Integer.numberOfLeadingZeros(n) + " " + Integer.numberOfTrailingZeros(n));
            System.out.println(Integer.reverse(n) + " " + Integer.toString(n, 7) + " " + Integer.compare(n, 7));
            System.out.println(Integer.max(n, 7) + " " + Integer.min(n, 7) + " " + Integer.sum(n, 7));
            System.out.println(Integer.rotateLeft(n, 7) + " " + Integer.rotateRight(n, 7));
            System.out.println(Integer.parseInt("" + n) + " " + Integer.parseInt(Integer.toString(n, 36), 36));
        }
        for (long n : new long[] {0, -10, 999999999999999999L, Long.MIN_VALUE, Long.MAX_VALUE}) {
            System.out.println(Long.toString(n) + " " + Long.toBinaryString(n) + " " + Long.toOctalString(n));
            System.out.println(Long.toHexString(n) + " " + Long.signum(n) + " " + Long.hashCode(n));
            System.out.println(Long.bitCount(n) + " " + Long.lowestOneBit(n) + " " + Long.highestOneBit(n));
            System.out.println(Long.numberOfLeadingZeros(n) + " " + Long.numberOfTrailingZeros(n));
            System.out.println(Long.reverse(n) + " " + Long.toString(n, 7) + " " + Long.compare(n, 7));
            System.out.println(Long.max(n, 7) + " " + Long.min(n, 7) + " " + Long.sum(n, 7));
            System.out.println(Long.rotateLeft(n, 7) + " " + Long.rotateRight(n, 7) + " " + Long.parseLong("" + n));
            System.out.println(Long.parseLong(Long.toString(n, 36), 36));
        }
        System.out.println(Integer.parseInt("+007") + " " + Integer.parseInt("-Ff", 16));
        System.out.println(Integer.toString(9, 99) + " " + Integer.toUnsignedLong(-1) + " " + Byte.parseByte("-128"));
        System.out.println(Short.parseShort("7fff", 16) + " " + Byte.toString(Byte.MAX_VALUE));
        System.out.println(Short.toString(Short.MIN_VALUE) + " " + Byte.compare((byte) 1, (byte) 9));
        System.out.println(Short.compare((short) 9, (short) 1) + " " + Byte.toUnsignedInt((byte) -1));
        System.out.println(Integer.SIZE + " " + Long.BYTES);
        System.out.println(Boolean.parseBoolean("TRUE") + " " + Boolean.parseBoolean(null));
        System.out.println(Boolean.toString(false) + " " + Boolean.compare(true, false) + " " + Boolean.hashCode(true));
        for (int number = 0; number < 17; number++) {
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
