class Main {
    double next = Math.nextAfter(1, 2);
}
