abstract class Shape { abstract int sides(); }
class Square extends Shape { int sides() { return 4; } }
class Circle extends Shape { int sides() { return 0; } }

class Main {
    static int total(Shape[] shapes) {
        int total = 0;
        for (int i = 0; i < shapes.length; i++) total += shapes[i].sides();
        return total;
    }

    public static void main(String[] args) {
        System.out.println(total(new Shape[] {new Square(), new Square()}));
    }
}
