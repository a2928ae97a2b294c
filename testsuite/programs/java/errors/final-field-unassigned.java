class Main {
    final int size;
    Main() {
        System.out.println();
    }
}
