class Main {
    public static void main(String[] args) {
        int[] a = new int[args.length + 3];
        for (int i = 0; i < a.length; i++) a[i] = i;
        for (int i = 0; i <= a.length; i++) System.out.print(a[i]);
    }
}
