class Main {
    Main(Main other) {}
    Main() {
        this(this);
    }
}
