class Main {
    void f() throws Exception {
        wait();
    }
}
