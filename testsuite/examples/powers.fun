# Powers of three, by repeated squaring.

func int pow (int b, int n):
    int p = 1
    int q = b
    int m = n
    while m > 0:
        if m - ((m / 2) * 2) == 1:
            p = p * q .
        m = m / 2
        q = q * q .
    return p .

proc main ():
    for n = 0 to 10:
        write(pow(3, n)) ..
