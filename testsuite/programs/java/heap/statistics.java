class Main {
    static int[] last;

    public static void main(String[] args) {
        for (int i = 0; i < 3000; i++) last = new int[1000];
        System.out.println(last.length);
    }
}
