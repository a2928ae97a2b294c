// Scanner: which tokens suit each method, and what is left unread.
import java.util.NoSuchElementException;
import java.util.Scanner;

class Scanning {
    static Scanner closed() {
        Scanner scanner = new Scanner(System.in);
        scanner.close();
        return scanner;
    }

    static void fail(int number) {
        switch (number) {
            case 0: new Scanner(" ").next(); break;
            case 1: new Scanner("").nextLine(); break;
            case 2: new Scanner("").nextInt(); break;
            case 3: new Scanner("200").nextByte(); break;
            case 4: new Scanner("x").nextDouble(); break;
            case 5: new Scanner("1").nextBoolean(); break;
            case 6: closed().hasNext(); break;
        }
    }

    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        System.out.println(in.nextInt() + " " + "<" + in.nextLine() + ">" + " " + in.hasNextInt());
        System.out.println("<" + in.nextLine() + ">" + " " + in.nextLine());
        System.out.println(in.nextByte() + " " + in.nextShort() + " " + in.nextLong() + " " + in.nextFloat());
        System.out.println(in.nextDouble() + " " + in.nextBoolean());
        for (int i = 0; i < 2; i++) {
            try {
                in.nextInt();
            } catch (NoSuchElementException e) {
                System.out.println(e + " " + "<" + in.nextLine() + ">");
            }
        }
        while (in.hasNext()) {
            System.out.print(in.hasNextByte() + " " + in.hasNextShort() + " " + in.hasNextInt() + " ");
            System.out.print(in.hasNextLong() + " " + in.hasNextFloat() + " " + in.hasNextBoolean() + " ");
            System.out.println(in.hasNextDouble() ? "" + in.nextDouble() : in.next());
        }
        while (in.hasNextLine()) System.out.println("<" + in.nextLine() + ">");
        Scanner text = new Scanner("a\rb\r\nc\u2028d");
        while (text.hasNextLine()) System.out.println(text.nextLine());
        for (int number = 0; number < 7; number++) {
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
