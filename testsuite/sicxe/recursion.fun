int calls = 0

func int ackermann (int m, int n):
    int result = n + 1
    calls = calls + 1
    if m > 0:
        if n == 0: result = ackermann(m - 1, 1)
        else: result = ackermann(m - 1, ackermann(m, n - 1)) .
    .
    return result .

func int weigh (int depth, int a, int b, int c, int d, int e):
    int result = (((a + (2 * b)) + (3 * c)) + (4 * d)) + (5 * e)
    if depth > 0: result = a - weigh(depth - 1, b, c, d, e, weigh(0, a, 0, 0, 0, 1)) .
    return result .

func int count (int n):
    int result = 0
    if n > 0: result = count(n - 1) + 1 .
    return result .

proc main ():
    write(ackermann(2, 3))
    write(calls + ackermann(1, 1))
    write(weigh(3, 1, 2, 3, 4, 5))
    write(count(50000)) .
