class Base {
    void f() {}
}
class Derived extends Base {
    void f() throws Exception {}
}
