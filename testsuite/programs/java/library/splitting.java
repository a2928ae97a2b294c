// The patterns that split and replaceAll accept, and StringTokenizer.
import java.util.StringTokenizer;


class Splitting {
    static void show(String[] pieces) {
        for (String piece : pieces) System.out.print("<" + piece + ">");
        System.out.print(pieces.length + " ");
    }

    public static void main(String[] args) {
        String[] patterns = {
            ",", ", ", " ", " +", "", "\\.", "\\|", "\\s", "\\s+", "\\S+", "\\d", "\\W+", "\\t", "[,;]", "[ ,.]+",
            "[^a-c]", "[\\s,-]+",
        };
        String[] texts = {"", ",", ",a,,b,,", "  a b\t c ", "1.5|b;c, d-e"};
        for (String pattern : patterns) {
            for (String text : texts) {
                show(text.split(pattern));
                show(text.split(pattern, -1));
                show(text.split(pattern, 2));
                System.out.println(text.replaceAll(pattern, "_") + "$");
            }
        }
        for (String text : texts) {
            StringTokenizer[] ways = {
                new StringTokenizer(text), new StringTokenizer(text, ",;"), new StringTokenizer(text, ", ", true),
            };
            for (StringTokenizer pieces : ways) {
                while (pieces.hasMoreElements()) System.out.print(pieces.countTokens() + "<" + pieces.nextElement() + ">");
                System.out.println();
            }
        }
    }
}
