class Main {
    java.util.Map<String,
    String> names;
}
