// Nothing here is more than an integer.
class Seven {
    public static void main(String[] args) {
        System.out.println(7);
    }
}
