// A balanced search tree under inserts and look-ups: a large live heap whose old objects keep changing.
import java.util.Scanner;

class Node {
    int key, height = 1;
    Node left, right;

    Node(int key) { this.key = key; }
}

class Tree {
    Node root;

    static int height(Node node) { return node == null ? 0 : node.height; }

    static Node measured(Node node) {
        node.height = Math.max(height(node.left), height(node.right)) + 1;
        return node;
    }

    static Node turnedRight(Node node) {
        Node top = node.left;
        node.left = top.right;
        top.right = measured(node);
        return measured(top);
    }

    static Node turnedLeft(Node node) {
        Node top = node.right;
        node.right = top.left;
        top.left = measured(node);
        return measured(top);
    }

    static Node with(Node node, int key) {
        if (node == null) return new Node(key);
        if (key < node.key) node.left = with(node.left, key);
        else if (key > node.key) node.right = with(node.right, key);
        int lean = height(node.left) - height(node.right);
        if (lean > 1) {
            if (key > node.left.key) node.left = turnedLeft(node.left);
            return turnedRight(node);
        }
        if (lean < -1) {
            if (key < node.right.key) node.right = turnedRight(node.right);
            return turnedLeft(node);
        }
        return measured(node);
    }

    boolean has(int key) {
        Node node = root;
        while (node != null && node.key != key) node = key < node.key ? node.left : node.right;
        return node != null;
    }
}

class Main {
    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        int rounds = in.nextInt(), size = in.nextInt(), seed = in.nextInt(), hits = 0;
        for (int round = 0; round < rounds; round++) {
            Tree tree = new Tree();
            for (int i = 0; i < size; i++) {
                seed = seed * 1103515245 + 12345;
                tree.root = Tree.with(tree.root, (seed >>> 8) % (4 * size));
                if (tree.has((seed >>> 4) % (4 * size))) hits++;
            }
            hits += tree.root.height;
        }
        System.out.println(hits);
    }
}
