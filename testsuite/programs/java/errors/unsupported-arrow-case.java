class Main {
    public static void main(String[] args) {
        switch (1) {
            case 1 -> {}
        }
    }
}
