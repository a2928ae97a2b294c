class Main {
    static int parsed(String text) {
        return Integer.parseInt(text);
    }

    public static void main(String[] args) {
        System.out.print(parsed("12"));
        System.out.println(parsed("x1"));
    }
}
