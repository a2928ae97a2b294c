// Each kind of place that can hold the only reference to an object while another is made.
class Box {
    static Box shared = new Box(1, null);
    int item;
    Box next;

    Box(int item, Box next) {
        this.item = item;
        this.next = next;
    }

    int with(Box other) { return new Box(item, other).next.item + item; }

    public String toString() { return "[" + item + (next == null ? "" : " " + next) + "]"; }
}

class Carrier extends RuntimeException {
    final Box load;

    Carrier(Box load) { this.load = load; }
}

class Main {
    static Box made(int item) { return new Box(item, new Box(-item, null)); }

    static Box throughFinally() {
        try {
            return made(2);
        } finally {
            made(3);
        }
    }

    static void thrower() {
        try {
            throw new Carrier(made(4));
        } finally {
            made(5);
        }
    }

    static Box deep(int depth) { return depth == 0 ? null : new Box(depth, deep(depth - 1)); }

    public static void main(String[] args) {
        System.out.println(made(1).with(made(20)) + " " + throughFinally() + deep(5));
        Box before = made(6);
        try {
            thrower();
        } catch (Carrier caught) {
            made(7);
            System.out.println(before + " " + caught.load);
        }
        Box[] old = new Box[3];
        for (int round = 0; round < 40; round++) old[round % 3] = made(round);
        Box[][] grid = {old.clone(), new Box[4]};
        System.arraycopy(new Box[] {made(8), made(9)}, 0, grid[1], 1, 2);
        made(10).next.next = Box.shared.next = made(11);
        int hash = before.hashCode();
        for (Box[] row : grid) for (Box box : row) System.out.print(box);
        System.out.println(Box.shared + " " + (hash == before.hashCode()));
        switch (args.length) {
            case 1:
                Box skipped = made(12);
            default:
                made(13);
                skipped = made(14);
                System.out.println(made(15).with(skipped));
        }
    }
}
