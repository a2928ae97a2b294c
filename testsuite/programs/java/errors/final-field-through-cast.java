class Main {
    final int size;
    Main() {
        ((Main) this).size = 1;
    }
}
