class Main {
    void f(int[] a) {
        a[3]();
    }
}
