#include <stdint.h>

struct pair { uint8_t small; int64_t large; };
void grow(struct pair *p, const int *by) { p->small++, p->large *= *by; }

int total(const int *a, long last) { return last < 0 ? 0 : a[last] + total(a, last - 1); }

void Bump(int);
int pascal_sign(int);
static int *kept;
void keep(int *x) { kept = x; }
void disturb(void) { Bump(99 - pascal_sign(-5)), *kept *= 2; }
