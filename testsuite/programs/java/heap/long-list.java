class Main {
    Main next;
    int item;

    public static void main(String[] args) {
        Main list = null;
        for (int i = 0; i < 10_000_000; i++) {
            Main node = new Main();
            node.item = i;
            node.next = list;
            list = node;
        }
        int[] garbage = null;
        for (int i = 0; i < 40; i++) garbage = new int[2_000_000];
        long sum = garbage.length;
        for (; list != null; list = list.next) sum += list.item;
        System.out.println(sum);
    }
}
