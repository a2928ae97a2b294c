//! Java on the JVM: classes that other Java code can use, and dumps that only the JVM can take.

use crate::scratch::{Scratch, has};

const SHAPES: &str = "package shapes;
public abstract class Shape {
    public static final int SIDES = 4;
    public static class Failure extends Exception { }
    public interface Sized { Object size(); class Unit { } }
    protected double scale = 2;
    public abstract double area();
    public Shape grown() throws Failure { if (scale > 3) throw new Failure(); scale *= 2; return this; }
    public String toString() { return \"area \" + area(); }
}";

const USER: &str = "import shapes.Shape;
public class Square extends Shape implements Shape.Sized {
    public double area() { return scale * scale; }
    public String size() { return \"big\"; }
    public static void main(String[] args) {
        new Shape.Sized.Unit();
        Shape square = new Square();
        switch (4) { case Shape.SIDES: System.out.println(square + \" \" + ((Shape.Sized) square).size()); }
        try { square.grown().grown(); } catch (Shape.Failure e) { System.out.println(square + \" \" + e.getStackTrace()[0]); }
    }
}";

#[test]
fn javac_calls_and_extends_the_classes() {
    let scratch = Scratch::with(&[("Shape.java", SHAPES), ("Square.java", USER)]);
    scratch.nanoc("Shape.java --target=jvm -o classes/").ok();
    scratch.nanoc("run Shape.java --target=jvm").fails(1, "no class has `public static void main");
    if has(&["javac", "java"]) {
        scratch.tool("javac -cp classes -d classes Square.java").ok();
        let printed = scratch.tool("java -cp classes Square").ok();
        assert_eq!(printed, "area 4.0 big\narea 16.0 shapes.Shape.grown(Shape.java:8)\n");
    }
}

#[test]
fn jasmin_takes_a_java_class() {
    if has(&["jasmin", "java"]) {
        let (scratch, file, expected) = Scratch::with_case("programs/java/SwitchesAndHandlers.java");
        scratch.nanoc(&format!("{file} --target=jvm --emit=asm -o text")).ok();
        scratch.tool("jasmin text").ok();
        assert_eq!(scratch.tool("java SwitchesAndHandlers").ok(), expected);
    }
}

#[test]
fn a_dump_of_classes_carries_on_to_the_same_jar() {
    let (scratch, file, _) = Scratch::with_case("programs/java/Nests.java");
    scratch.nanoc(&format!("{file} --target=jvm -o direct.jar")).ok();
    for pass in scratch.passes(&format!("{file} --target=jvm")) {
        scratch.nanoc(&format!("{file} --target=jvm --stop-after={pass} -o saved.ir")).ok();
        scratch.nanoc("saved.ir -o resumed.jar").ok();
        assert!(scratch.read("resumed.jar") == scratch.read("direct.jar"), "after {pass}");
    }
}

#[test]
fn only_the_jvm_takes_whole_objects() {
    let scratch = Scratch::with(&[("Shape.java", SHAPES)]);
    scratch.nanoc("Shape.java --target=jvm --stop-after=declare-classes -o saved.ir").ok();
    scratch.nanoc("saved.ir --target=x86-64").fails(1, "cannot go on to another target");
    scratch.nanoc("run saved.ir --target=interp").fails(1, "only for Java that runs on the JVM");
    scratch
        .nanoc("run Shape.java --target=jvm --stop-after=form-blocks")
        .fails(1, "only for Java that runs on the JVM");
}

#[test]
fn a_method_can_be_too_long() {
    let source = format!("class Long {{ static int n; void f() {{ {} }} }}", "n += 1000;".repeat(7000));
    Scratch::with(&[("Long.java", &source)])
        .nanoc("Long.java --target=jvm -O0")
        .fails(1, "longer than the 65535 bytes");
}

#[test]
fn another_package_overrides_only_what_it_can_see() {
    let scratch = Scratch::with(&[
        (
            "Base.java",
            "package one; public class Base { int hidden() { return 1; } int opened() { return 2; }
                public static class Middle extends Base { public int opened() { return 3; } }
                public static void show(Base it) { System.out.print(it.hidden() + \" \" + it.opened()); } }",
        ),
        (
            "Main.java",
            "package two; class Main extends one.Base.Middle { int hidden() { return 4; } public int opened() { return 5; }
                public static void main(String[] args) { show(new Main()); System.out.print(new Main().hidden()); } }",
        ),
    ]);
    assert_eq!(scratch.nanoc("run Base.java Main.java -O0").ok(), "1 54");
    scratch.nanoc("check Main.java").fails(1, "unknown class");
}
