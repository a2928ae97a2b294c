class Main {
    public static void main(String[] args) {
        while (1 < 2) {}
        return;
    }
}
