class Main {
    java.io.File file;
}
