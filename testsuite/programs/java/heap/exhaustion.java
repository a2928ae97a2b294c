class Main {
    Main next;
    long a, b, c, d, e, f, g, h;

    static Main hoard() {
        Main list = null;
        while (true) list = longer(list);
    }
    static Main longer(Main list) {
        Main node = new Main(); node.next = list; return node;
    }

    public static void main(String[] args) {
        for (int round = 0; round < 3; round++) {
            try {
                hoard();
            } catch (OutOfMemoryError error) {
                System.out.println(round + ": " + error.getMessage());
            }
        }
        hoard();
    }
}
