// Every way out of a `try`, exceptions that cross virtual calls, and labels.
class Finally {
    static class Trouble extends Exception {
        Trouble(String message) { super(message); }
        @Override public String getMessage() { return "<" + super.getMessage() + ">"; }
    }

    interface Task { int run(int depth) throws Trouble; }

    static class Failing implements Task {
        public int run(int depth) throws Trouble { throw new Trouble("at " + depth); }
    }

    static class Passing implements Task {
        Task next = new Failing();

        public int run(int depth) throws Trouble {
            try {
                return 1 + (depth < 2 ? this : next).run(depth + 1);
            } finally {
                say("unwind " + depth);
            }
        }
    }

    static void say(String text) { System.out.print(text + "; "); }

    static long saved() {
        long n = 1;
        try { return n; } finally { n = 2; }
    }

    static String overruled(int how) {
        for (int turn = 0; turn < 2; turn++) {
            try {
                try {
                    if (how % 2 == 0) return "body";
                    throw new IllegalStateException("body");
                } finally {
                    if (how / 2 == 1) return "finally";
                    if (how / 2 == 2) break;
                    if (how / 2 == 3) continue;
                    if (how / 2 == 4) throw new ArithmeticException("finally");
                }
            } catch (IllegalStateException | ArithmeticException e) {
                return "caught " + e.getMessage();
            } finally {
                say("turn " + turn);
            }
        }
        return "end";
    }

    static int busy() {
        try {
            return 1;
        } finally {
            inner: for (int i = 0; ; i++) {
                try {
                    try { if (i == 0) continue; if (i == 1) return 2; break inner; } finally { if (i == 1) throw new Error(); }
                } catch (Error e) {
                    say("swallowed");
                }
            }
        }
    }

    static void pending() throws Trouble {
        try {
            throw new Trouble("first");
        } catch (final Exception e) {
            throw e;
        } finally {
            try { throw new Trouble("second"); } catch (Trouble e) { say(e.getMessage()); }
        }
    }

    static int endless(int n) { return endless(n + 1) + 1; }

    public static void main(String[] arguments) {
        for (int how = 0; how < 10; how++) System.out.println(overruled(how));
        System.out.println(saved() + " " + busy());
        int progress = 0;
        try {
            progress = 1;
            progress += new Passing().run(progress++ - 1);
        } catch (Trouble e) {
            System.out.println(e + " " + progress);
        }
        try { pending(); } catch (Exception e) { System.out.println(e); }
        outer:
        for (int i = 0; i < 4; i++) {
            int j = 0;
            do {
                try {
                    switch (i) {
                        case 0: continue;
                        case 1: continue outer;
                        case 2: break;
                        default: break outer;
                    }
                    block: { if (j == 0) break block; say("after"); }
                } finally {
                    say(i + "," + j);
                }
            } while (++j < 2);
        }
        try { endless(0); } catch (StackOverflowError e) { System.out.println("overflow"); }
        try { System.exit(0); } finally { say("never"); }
    }
}
