class Main {
    java.util.regex.Pattern pattern;
}
