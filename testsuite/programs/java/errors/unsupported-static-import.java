import static java.lang.Math.*;
class Main {}
