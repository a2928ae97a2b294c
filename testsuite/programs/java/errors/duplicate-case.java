class Main {
    public static void main(String[] args) {
        switch ('a') {
            case 'a': break;
            case 97: }
    }
}
