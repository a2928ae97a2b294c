class Main {
    public static void main(String[] args) {
        var n = 1;
    }
}
