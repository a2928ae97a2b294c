class Outer extends Outer.Inner {
    static class Inner {}
}
