class Main {
    public static void main(String[] args) {
        block: {
            continue block;
        }
    }
}
