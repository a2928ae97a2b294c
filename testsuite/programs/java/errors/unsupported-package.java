import java.awt.*;
class Main {
    Frame window;
}
