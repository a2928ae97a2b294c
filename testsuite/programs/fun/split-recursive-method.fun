func int fib (int n):
    int a = 0
    int b = 0
    int result = n
    if n > 1:
        for round = 1 to 2:
            switch round:
                case 1: a = fib(n - 1)
                default: b = fib(n - 2) ..
        result = a + b .
    return result .

proc main (): write(fib(15)) .
