class Main {
    public static void main(String[] args) {
        assert true;
    }
}
