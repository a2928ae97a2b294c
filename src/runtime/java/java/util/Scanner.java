package java.util;

import java.io.InputStream;
import nanoc.InputBuffer;
import nanoc.Numerals;
import nanoc.WholeNumbers;

/** A `has` method consumes nothing. A `next` method consumes the space before a token, and the token if it suits. */
public final class Scanner {
    private final InputBuffer input;

    public Scanner(InputStream source) {
        input = new InputBuffer(source);
    }

    public Scanner(String text) {
        input = new InputBuffer(text);
    }

    public void close() {
        input.close();
    }

    public boolean hasNextLine() {
        checkOpen();
        return input.peek(0) != InputBuffer.END;
    }

    public String nextLine() {
        if (!hasNextLine()) throw new NoSuchElementException("No line found");
        return input.takeLine(true);
    }

    public boolean hasNext() { return input.peek(spaceAhead()) != InputBuffer.END; }
    public boolean hasNextBoolean() { return isBoolean(peekToken()); }
    public boolean hasNextByte() { return hasNextWhole(Byte.MAX_VALUE); }
    public boolean hasNextShort() { return hasNextWhole(Short.MAX_VALUE); }
    public boolean hasNextInt() { return hasNextWhole(Integer.MAX_VALUE); }
    public boolean hasNextLong() { return hasNextWhole(Long.MAX_VALUE); }
    public boolean hasNextFloat() { return hasNextDouble(); }
    public boolean hasNextDouble() { return Numerals.real(peekToken()) != null; }

    public byte nextByte() { return (byte) nextWhole(Byte.MAX_VALUE); }
    public short nextShort() { return (short) nextWhole(Short.MAX_VALUE); }
    public int nextInt() { return (int) nextWhole(Integer.MAX_VALUE); }
    public long nextLong() { return nextWhole(Long.MAX_VALUE); }
    public float nextFloat() { return Float.parseFloat(nextReal()); }
    public double nextDouble() { return Double.parseDouble(nextReal()); }

    public String next() {
        String token = reachToken();
        consume(token, true);
        return token;
    }

    public boolean nextBoolean() {
        String token = reachToken();
        consume(token, isBoolean(token));
        return Boolean.parseBoolean(token);
    }

    private static boolean isBoolean(String token) {
        return token.equalsIgnoreCase("true") || token.equalsIgnoreCase("false");
    }

    private boolean hasNextWhole(long max) {
        return WholeNumbers.canParse(Numerals.whole(peekToken()), 10, max);
    }

    private long nextWhole(long max) {
        String token = reachToken();
        String numeral = Numerals.whole(token);
        long negated = WholeNumbers.negatedMagnitude(numeral, 10, max);
        if (numeral != null && negated == WholeNumbers.MALFORMED) {
            throw new InputMismatchException(WholeNumbers.decimalComplaint(numeral, max));
        }
        consume(token, numeral != null);
        return WholeNumbers.withSignOf(numeral, negated);
    }

    private String nextReal() {
        String token = reachToken();
        String numeral = Numerals.real(token);
        consume(token, numeral != null);
        return numeral;
    }

    private void checkOpen() {
        if (input.isClosed()) throw new IllegalStateException("Scanner closed");
    }

    private int spaceAhead() {
        checkOpen();
        int count = 0;
        while (Character.isWhitespace(input.peek(count))) count++;
        return count;
    }

    /** Empty at the end of the input. */
    private String peekToken() {
        int start = spaceAhead();
        int end = start;
        int unit = input.peek(end);
        while (unit != InputBuffer.END && !Character.isWhitespace(unit)) unit = input.peek(++end);
        return input.peekText(start, end);
    }

    private String reachToken() {
        input.skip(spaceAhead());
        String token = peekToken();
        if (token.isEmpty()) throw new NoSuchElementException();
        return token;
    }

    private void consume(String token, boolean isSuitable) {
        if (!isSuitable) throw new InputMismatchException();
        input.skip(token.length());
    }
}
