class Main {
    String toString() {
        return "";
    }
}
