class Main {
    java.util.ArrayList items;
}
