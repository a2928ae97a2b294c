class Main {
    static int depth;

    static void down() {
        depth++;
        down();
    }

    static int endless(int n) {
        return endless(n + 1) * 3 - endless(n - 1);
    }

    public static void main(String[] args) {
        try {
            down();
        } catch (StackOverflowError error) {
            System.out.println(depth > 5000);
        }
        System.out.println(endless(0));
    }
}
