class Main {
    public static void main(String[] args) {
        try (java.util.Scanner in = null) {}
    }
}
