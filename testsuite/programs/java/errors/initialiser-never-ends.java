class Main {
    int n;
    {
        throw new Error();
    }
}
