interface Shape {
    int area();
}
class Square implements Shape {}
