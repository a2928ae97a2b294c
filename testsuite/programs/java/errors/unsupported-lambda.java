class Main {
    Runnable task = () -> {};
}
