class Main {
    void f(int... numbers) {}
}
