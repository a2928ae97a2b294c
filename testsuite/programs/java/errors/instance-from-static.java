class Main {
    int count;
    static int get() {
        return count;
    }
}
