class Main {
    class Inner {}
}
