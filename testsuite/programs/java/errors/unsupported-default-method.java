interface Shape {
    default void draw() {}
}
