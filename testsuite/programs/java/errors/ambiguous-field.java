interface A {
    int N = 1;
}
interface B {
    int N = 2;
}
class Both implements A, B {
    int n = N;
}
