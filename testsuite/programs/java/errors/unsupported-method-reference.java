class Main {
    Runnable task = System::gc;
}
