func int depth (int n):
    int below = 0
    if n > 0: below = depth(n - 1) + 1 .
    return below .

proc main (): write(depth(200000)) .
