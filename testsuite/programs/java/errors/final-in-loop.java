class Main {
    public static void main(String[] args) {
        final int n;
        while (true) {
            n = 1;
        }
    }
}
