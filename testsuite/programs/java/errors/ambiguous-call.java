class Main {
    void f(int a, long b) {}
    void f(long a, int b) {}
    {
        f(1, 1);
    }
}
