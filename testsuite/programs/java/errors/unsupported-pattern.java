class Main {
    boolean f(Object o) {
        return o instanceof int[] numbers;
    }
}
