// Standard input as bytes, as characters and as lines.
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;

class Readers {
    public static void main(String[] args) throws IOException {
        System.out.println(System.in.read() + " " + System.in.read());
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
        System.out.println(in.read() + " " + in.read());
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            System.out.println(line.length() + " " + line);
        }
        System.out.println(in.read() + " " + in.readLine() + " " + System.in.read());
        in.close();
        try {
            in.readLine();
        } catch (IOException e) {
            System.out.println(e);
        }
    }
}
