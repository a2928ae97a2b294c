class Main {
    String text = "one
    two";
}
