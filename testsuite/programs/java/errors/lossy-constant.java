class Main {
    public static void main(String[] args) {
        byte small = 128;
    }
}
