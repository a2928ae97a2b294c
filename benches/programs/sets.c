/* Liveness and colouring over random flow graphs: union, difference, intersection, comparison and membership. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define BLOCKS 200
#define TOP 255
#define MODULUS 1000003

/* Pascal's set, and its operators. */
typedef struct {
    uint64_t bits[4];
} variables;

static const variables empty;

static inline variables with(variables s, int v) {
    s.bits[v >> 6] |= (uint64_t)1 << (v & 63);
    return s;
}

static inline bool in(int v, const variables *s) { return s->bits[v >> 6] >> (v & 63) & 1; }

static inline variables either(variables s, variables t) {
    for (int i = 0; i < 4; i++) s.bits[i] |= t.bits[i];
    return s;
}

static inline variables both(variables s, variables t) {
    for (int i = 0; i < 4; i++) s.bits[i] &= t.bits[i];
    return s;
}

static inline variables without(variables s, variables t) {
    for (int i = 0; i < 4; i++) s.bits[i] &= ~t.bits[i];
    return s;
}

static inline bool equal(variables s, variables t) {
    for (int i = 0; i < 4; i++)
        if (s.bits[i] != t.bits[i]) return false;
    return true;
}

static variables reads[BLOCKS + 1], writes[BLOCKS + 1], livein[BLOCKS + 1], liveout[BLOCKS + 1];
static int jump[BLOCKS + 1];
static variables clashes[TOP + 1], coloured[TOP + 1];
static int rounds, seed, sweeps, colours, check;

static int next(int bound) {
    seed = (seed * 1103 + 12347) % MODULUS;
    return seed % bound;
}

static void include(variables *s, int v) { s->bits[v >> 6] |= (uint64_t)1 << (v & 63); }

static void invent(void) {
    for (int b = 1; b <= BLOCKS; b++) {
        reads[b] = with(empty, next(TOP + 1));
        writes[b] = empty;
        for (int k = 1; k <= 40; k++) include(&writes[b], next(TOP + 1));
        livein[b] = empty;
        jump[b] = 1 + next(BLOCKS);
    }
}

static void solve(void) {
    bool changed;
    do {
        changed = false;
        for (int b = 1; b <= BLOCKS; b++) {
            liveout[b] = either(livein[jump[b]], livein[b % BLOCKS + 1]);
            variables s = either(reads[b], without(liveout[b], writes[b]));
            if (!equal(s, livein[b])) {
                livein[b] = s;
                changed = true;
            }
        }
        sweeps = sweeps + 1;
    } while (changed);
}

static void colour(void) {
    for (int v = 0; v <= TOP; v++) {
        clashes[v] = empty;
        coloured[v] = empty;
        for (int b = 1; b <= BLOCKS; b++)
            if (in(v, &writes[b])) clashes[v] = either(clashes[v], liveout[b]);
    }
    for (int v = 0; v <= TOP; v++) {
        int c = 0;
        while (!equal(both(clashes[v], coloured[c]), empty)) c = c + 1;
        include(&coloured[c], v);
        if (c > colours) colours = c;
        if (equal(without(reads[v % BLOCKS + 1], clashes[v]), empty)) c = c + 1;
        check = (check * 31 + c) % MODULUS;
    }
}

int main(void) {
    if (scanf("%d %d", &rounds, &seed) != 2) return 1;
    sweeps = 0;
    colours = 0;
    check = 0;
    for (int r = 1; r <= rounds; r++) {
        invent();
        solve();
        colour();
    }
    printf("%12d%12d%12d\n", sweeps, colours, check);
    return 0;
}
