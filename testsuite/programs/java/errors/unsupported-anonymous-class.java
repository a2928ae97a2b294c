class Main {
    Object thing = new Object() {};
}
