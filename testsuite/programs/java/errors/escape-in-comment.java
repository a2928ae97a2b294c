class Main {
    // Saved in C:\users\me
    int n;
}
