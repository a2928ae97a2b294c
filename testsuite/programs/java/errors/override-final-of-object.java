class Main {
    void notify() {}
}
