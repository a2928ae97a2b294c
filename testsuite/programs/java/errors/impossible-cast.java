class Main {
    public static void main(String[] args) {
        Object o = (int[]) new long[1];
    }
}
