/* Sentences made, searched, edited and sorted: concatenation, comparison, copy, pos, delete and insert. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#define VOCABULARY 400
#define MODULUS 1000003

/* Pascal's short string, and its built-in routines. */
typedef struct {
    unsigned char length;
    char text[255];
} string;

static void assign(string *s, const string *t) { memcpy(s, t, t->length + 1); }

static void append(string *s, const char *text, int n) {
    if (n > 255 - s->length) n = 255 - s->length;
    memcpy(s->text + s->length, text, n);
    s->length += n;
}

static void append_char(string *s, char c) {
    if (s->length < 255) s->text[s->length++] = c;
}

static int compare(const string *s, const string *t) {
    int order = memcmp(s->text, t->text, s->length < t->length ? s->length : t->length);
    return order != 0 ? order : s->length - t->length;
}

static int pos(const string *part, const string *s) {
    for (int i = 0; i + part->length <= s->length; i++)
        if (s->text[i] == part->text[0] && memcmp(s->text + i, part->text, part->length) == 0) return i + 1;
    return 0;
}

static void delete(string *s, int p, int n) {
    memmove(s->text + p - 1, s->text + p - 1 + n, s->length - (p - 1) - n);
    s->length -= n;
}

static void insert(const string *part, string *s, int p) {
    memmove(s->text + p - 1 + part->length, s->text + p - 1, s->length - (p - 1));
    memcpy(s->text + p - 1, part->text, part->length);
    s->length += part->length;
}

static string words[VOCABULARY + 1];
static string line;
static int rounds, seed, replaced, mirrored, check;

static int next(int bound) {
    seed = (seed * 1103 + 12347) % MODULUS;
    return seed % bound;
}

static void invent(string *w) {
    w->length = 0;
    int n = 2 + next(7);
    for (int i = 1; i <= n; i++) append_char(w, 'a' + next(5));
}

static void sort(void) {
    string w;
    for (int i = 2; i <= VOCABULARY; i++) {
        assign(&w, &words[i]);
        int j = i;
        while (j > 1 && compare(&words[j - 1], &w) > 0) {
            assign(&words[j], &words[j - 1]);
            j = j - 1;
        }
        assign(&words[j], &w);
    }
}

static void replace(string *s, const string *old, const string *fresh) {
    int p = pos(old, s);
    while (p > 0) {
        delete(s, p, old->length);
        insert(fresh, s, p);
        replaced = replaced + 1;
        p = pos(old, s);
    }
}

static void reversed(string *result, const string *s) {
    result->length = 0;
    for (int i = s->length; i >= 1; i--) append_char(result, s->text[i - 1]);
}

static void split(string *s) {
    static const string space = {1, " "};
    string w, mirror;
    int p = pos(&space, s);
    while (p > 0) {
        w.length = 0, append(&w, s->text, p - 1);
        delete(s, 1, p);
        if (reversed(&mirror, &w), compare(&w, &mirror) == 0) mirrored = mirrored + 1;
        for (int i = 1; i <= w.length; i++) check = (check * 31 + toupper(w.text[i - 1])) % MODULUS;
        p = pos(&space, s);
    }
}

int main(void) {
    static const string old = {2, "ab"}, fresh = {3, "xyz"};
    if (scanf("%d %d", &rounds, &seed) != 2) return 1;
    replaced = 0;
    mirrored = 0;
    check = 0;
    for (int r = 1; r <= rounds; r++) {
        for (int i = 1; i <= VOCABULARY; i++) invent(&words[i]);
        sort();
        for (int i = 1; i <= VOCABULARY; i++) {
            line.length = 0;
            while (line.length < 120) {
                const string *w = &words[1 + next(VOCABULARY)];
                append(&line, w->text, w->length), append_char(&line, ' ');
            }
            replace(&line, &old, &fresh);
            split(&line);
        }
    }
    printf("%12d%12d%12d\n", replaced, mirrored, check);
    return 0;
}
