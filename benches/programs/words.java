// Builds a text, cuts it into words and counts them in a table: strings, their builders and their hash codes.
import java.util.Scanner;

class Entry {
    final String word;
    final Entry next;
    int count;

    Entry(String word, Entry next) {
        this.word = word;
        this.next = next;
    }
}

class Main {
    static Entry[] table = new Entry[1 << 14];
    static int seed;

    static int next(int bound) {
        seed = seed * 1103515245 + 12345;
        return (seed >>> 8) % bound;
    }

    static String text(int words) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < words; i++) {
            for (int letters = 1 + next(5); letters > 0; letters--) text.append((char) ('a' + next(6)));
            text.append(next(9) == 0 ? ", " : " ");
        }
        return text.toString();
    }

    static int count(String word) {
        int bucket = word.hashCode() & (table.length - 1);
        Entry entry = table[bucket];
        while (entry != null && !entry.word.equals(word)) entry = entry.next;
        if (entry == null) entry = table[bucket] = new Entry(word, table[bucket]);
        return ++entry.count;
    }

    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        int rounds = in.nextInt(), words = in.nextInt(), check = 0;
        seed = in.nextInt();
        for (int round = 0; round < rounds; round++) {
            String text = text(words);
            for (int start = 0, end = 0; end < text.length(); end++) {
                if (Character.isLetter(text.charAt(end))) continue;
                if (start < end) {
                    String word = text.substring(start, end);
                    check = check * 31 + (word + ":" + count(word)).length();
                }
                start = end + 1;
            }
        }
        System.out.println(check);
    }
}
