class Main {
    Object one = 1;
}
