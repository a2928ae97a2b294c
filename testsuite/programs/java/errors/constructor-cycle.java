class Main {
    Main() {
        this();
    }
}
