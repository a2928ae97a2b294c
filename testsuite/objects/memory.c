#include <stdint.h>
#include <stdio.h>

struct point { char tag; double x; int y; };
void Exchange(int *, int *), Twice(int *, int *), Move(struct point *, const struct point *, const int64_t *);
int Total(const int16_t *), Sum(void *), Apply(int (*)(int, double), int), Count(void);
void Squares(int64_t *, long last), Fill(char *, int), Greet(const char *, const char *), *Push(void *, int);
const char *Find(const char *, char);

static int times(int x, double y) { return x * y; }
static int plus(int x, double y) { return x + y + Apply(times, 1); }

int main(void) {
    int a = 1, b = 2;
    Exchange(&a, &b);
    Twice(&a, &a);
    printf("%d %d\n", a, b);

    static const struct point by = {'b', 0.5, -2};
    static const int64_t three = 3;
    struct point p = {'a', 1, 10};
    Move(&p, &by, &three);
    printf("%c %.1f %d\n", p.tag, p.x, p.y);

    static const int16_t trio[] = {100, -20, 3};
    int64_t numbers[] = {2, -3, 100000, 7};
    Squares(numbers, 2);
    Squares(numbers, -1);
    printf("%d %ld %ld %ld %ld\n", Total(trio), numbers[0], numbers[1], numbers[2], numbers[3]);

    const char *constant = "key=value";
    char buffer[12] = "ab\0-------!";
    Fill(buffer, 9);
    printf("%td %d %s %s\n", Find(constant, '=') - constant, Find(constant, '?') == NULL, buffer, buffer + 10);
    Greet("Ada", "\1,");
    Greet("", "\3Bob");

    printf("%d\n", Sum(Push(Push(Push(NULL, 1), 20), 300)));
    printf("%d %d %d\n", Apply(times, 7), Apply(plus, 7), Apply(NULL, 7));
    Count();
    printf("%d\n", Count());
}
