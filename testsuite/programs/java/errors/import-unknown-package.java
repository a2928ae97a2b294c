import java.utils.*;
class Main {}
