class Main {
    void f() {
        throw new Exception();
    }
    int n = "";
}
