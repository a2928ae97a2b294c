class Shape {
    Shape(int sides) {}
}
class Square extends Shape {}
