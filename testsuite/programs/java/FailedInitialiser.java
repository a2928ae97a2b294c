class Broken {
    static int zero = 0;
    static int value = 1 / zero;
}

class Heir extends Broken {
    static { System.out.println("never"); }
}

class FailedInitialiser {
    public static void main(String[] args) {
        for (int round = 0; round < 3; round++) {
            try {
                System.out.println(round == 1 ? Broken.value : new Heir().hashCode());
            } catch (ExceptionInInitializerError error) {
                System.out.println(error.getCause());
            } catch (NoClassDefFoundError error) {
                System.out.println(error.getMessage());
            }
        }
    }
}
