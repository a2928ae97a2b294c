import java.util.scanner;
class Main {}
