// A seed gives the numbers that Java specifies.
import java.util.Random;

class Randomness {
    static void fail(int number) {
        switch (number) {
            case 0: new Random().nextInt(0); break;
            case 1: new Random().nextInt(3, 3); break;
        }
    }

    public static void main(String[] args) {
        Random random = new Random(42);
        for (int i = 0; i < 8; i++) {
            System.out.println(random.nextInt(100) + " " + random.nextInt(64) + " " + random.nextInt(1100000000));
            System.out.println(random.nextInt() + " " + random.nextLong() + " " + random.nextBoolean());
            System.out.println(random.nextFloat() + " " + random.nextDouble() + " " + random.nextInt(-3, 5));
            System.out.println(random.nextInt(1, 7) + " " + random.nextInt(-2000000000, 2000000000));
            System.out.println(random.nextInt(-1, Integer.MAX_VALUE));
            System.out.printf("%.10f%n", random.nextGaussian());
            if (i == 4) random.setSeed(-1);
        }
        System.out.println(new Random().nextInt(1) + " " + (new Random().nextLong() == new Random().nextLong()));
        for (int number = 0; number < 2; number++) {
            try {
                fail(number);
                System.out.println(number + " does not fail");
            } catch (NullPointerException e) {
                System.out.println(number + " meets null");
            } catch (RuntimeException e) {
                System.out.println(number + " " + e);
            }
        }
    }
}
