class Main {
    Object copy(Object other) throws Exception {
        return other.clone();
    }
}
