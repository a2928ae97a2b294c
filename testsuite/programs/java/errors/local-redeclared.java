class Main {
    void f(int n) {
        for (int n : new int[1]) {}
    }
}
