class Main {
    public static void main(String[] args) {
        boolean same = "" == new StringBuilder();
    }
}
