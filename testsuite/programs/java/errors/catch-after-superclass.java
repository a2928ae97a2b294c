class Main {
    public static void main(String[] args) {
        try {
            System.out.println();
        } catch (Exception e) {
            return;
        } catch (RuntimeException e) {}
    }
}
