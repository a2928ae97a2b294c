class Main {
    void f(int k) {
        switch (k) {
            case 1: int n = 1;
            break;
            case 2: n++;
        }
    }
}
