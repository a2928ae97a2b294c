class Main {
    void f(int a, int b) {}
    {
        f(1,
        "two");
    }
}
