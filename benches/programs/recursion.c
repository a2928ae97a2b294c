/* Calls, deep and many: Ackermann's and Takeuchi's functions, and a flood fill tens of thousands of frames deep. */
#include <stdbool.h>
#include <stdio.h>

#define SIDE 200
#define MODULUS 1000003

static bool open[SIDE + 1][SIDE + 1];
static int height, size, rounds, seed, deepest, check;

static int ackermann(int m, int n) {
    if (m == 0) return n + 1;
    else if (n == 0) return ackermann(m - 1, 1);
    else return ackermann(m - 1, ackermann(m, n - 1));
}

static int takeuchi(int x, int y, int z) {
    if (y >= x) return z;
    else return takeuchi(takeuchi(x - 1, y, z), takeuchi(y - 1, z, x), takeuchi(z - 1, x, y));
}

static void scatter(void) {
    for (int x = 1; x <= SIDE - 1; x++)
        for (int y = 1; y <= SIDE - 1; y++) {
            seed = (seed * 1103 + 12347) % MODULUS;
            open[x][y] = seed % 16 != 0;
        }
}

static void flood(int x, int y, int depth) {
    if (open[x][y]) {
        open[x][y] = false;
        if (depth > deepest) deepest = depth;
        check = (check + depth) % MODULUS;
        flood(x + 1, y, depth + 1);
        flood(x, y + 1, depth + 1);
        flood(x - 1, y, depth + 1);
        flood(x, y - 1, depth + 1);
    }
}

int main(void) {
    if (scanf("%d %d %d %d", &height, &size, &rounds, &seed) != 4) return 1;
    printf("%12d\n", ackermann(3, height));
    printf("%12d\n", takeuchi(3 * size, 2 * size, size));
    deepest = 0;
    check = 0;
    for (int r = 1; r <= rounds; r++) {
        scatter();
        flood(SIDE / 2, SIDE / 2, 1);
    }
    printf("%12d%12d\n", deepest, check);
    return 0;
}
