class Main {
    int first = second;
    int second;
}
