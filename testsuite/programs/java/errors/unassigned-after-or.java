class Main {
    void f(boolean b) {
        int n;
        if (b || (n = 1) > 0) n++;
    }
}
