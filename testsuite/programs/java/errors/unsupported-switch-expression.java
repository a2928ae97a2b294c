class Main {
    int n = switch (1) {
        default: yield 1;
    };
}
