class Main {
    int n = "";
    Missing other;
}
