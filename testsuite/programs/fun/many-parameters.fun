func int mix (int a, int b, int c, int d, int e, int f, int g, int h, int i, int j, int k):
    k = k + 1
    a = a - h
    write(g)
    return (a * 1) + (b * 3) + (c * 9) + (d * 27) + (e * 81) + (f * 243) + (g * 729) + (h * 2187) + (i * 6561) + (j * 19683) + (k * 59049) .

proc main (): write(mix(1, 2, 3, 4, 5, 6, mix(9, 8, 7, 6, 5, 4, 3, 2, 1, 0, 11), 8, 9, 10, 11)) .
