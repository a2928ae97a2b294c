class Main {
    Object type = Main.class;
}
