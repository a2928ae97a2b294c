interface A {
    int f();
}
interface B {
    long f();
}
interface Both extends A, B {}
