class Main {
    public static void main(String[] args) {
        int n;
        try {
            n = 1;
        } catch (Exception e) {}
        n++;
    }
}
