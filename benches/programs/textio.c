/* A report written to a scratch file and read back, by numbers and by characters: read, write, eoln and eof. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define MODULUS 1000003

static FILE *report;
static int rows, rounds, seed, words, check;

static int next(int bound) {
    seed = (seed * 1103 + 12347) % MODULUS;
    return seed % bound;
}

static void produce(void) {
    if (report != NULL) fclose(report);
    if ((report = tmpfile()) == NULL) exit(1);
    for (int i = 1; i <= rows; i++) {
        fprintf(report, "%8d", i);
        fprintf(report, " %d", next(MODULUS) - 500000);
        fputs(" item ", report);
        int n = 1 + next(20);
        for (int k = 1; k <= n; k++) putc('a' + next(26), report);
        putc('\n', report);
    }
}

static void addup(void) {
    int row, amount;
    rewind(report);
    while (fscanf(report, "%d %d%*[^\n]", &row, &amount) == 2) {
        check = (check * 31 + row + abs(amount)) % MODULUS;
    }
}

static void countwords(void) {
    int c;
    rewind(report);
    while ((c = getc(report)) != EOF) {
        bool inside = false;
        while (c != '\n') {
            if (c != ' ' && !inside) words = words + 1;
            inside = c != ' ';
            c = getc(report);
        }
    }
}

int main(void) {
    if (scanf("%d %d %d", &rows, &rounds, &seed) != 3) return 1;
    words = 0;
    check = 0;
    for (int r = 1; r <= rounds; r++) {
        produce();
        addup();
        countwords();
    }
    printf("%12d%12d\n", words, check);
    return 0;
}
