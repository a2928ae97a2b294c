class Main {
    String text = """
    words""";
}
