#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Declared wider than they are, so that the bits which a narrow value leaves open are not zeros. */
int64_t Narrow(int64_t, int64_t, int64_t, int64_t, int64_t, int64_t);
char Others(int64_t, int64_t, int64_t, uint64_t);
#define JUNK 0x5555555500000000
int64_t c_shortint(int8_t x) { return JUNK | 0x555500 | (uint8_t)(x - 1); }
int64_t c_byte(uint8_t x) { return JUNK | 0x555500 | (x + 1); }
int64_t c_smallint(int16_t x) { return JUNK | 0x550000 | (uint16_t)(x - 1); }
int64_t c_word(uint16_t x) { return JUNK | 0x550000 | (x + 1); }
int64_t c_longint(int32_t x) { return JUNK | (uint32_t)(x - 1); }
int64_t c_longword(uint32_t x) { return JUNK | (x + 1); }
int64_t c_boolean(bool x) { return JUNK | 0x5500 | !x; }
int64_t c_char(char x) { return JUNK | 0x5500 | (x + 1); }
int64_t c_int64(int64_t x) { return x - 1; }
float c_single(float x) { return x + 1; }

#define MANY int8_t a, double b, uint16_t c, float d, int e, int f, int g, int h, int64_t i, uint8_t j, \
    double k, double l, double m, double n, double o, double p, double q, float r, int16_t s
double c_many(MANY) {
    printf("%d %.1f %d %.1f %d%d%d%d %ld %d %.0f%.0f%.0f%.0f%.0f%.0f%.0f %.2f %d\n",
           a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s);
    return q + r + s;
}
double spread(MANY);
float Halve(float);
void CallC(void);

int main(void) {
    printf("%ld\n", Narrow(JUNK | 0x5580, JUNK | 0x55ff, JUNK | 0x558000, JUNK | 0x55ffff, JUNK | 0xffffffff,
                           JUNK | 0xffffffff));
    printf("%c\n", Others(JUNK | 0x5500, JUNK | 0x5500 | 'q', JUNK | 2, UINT64_MAX));
    printf("%.2f\n", spread(-1, 2.5, 65535, 4.5, 5, 6, 7, 8, -9000000000, 250, 1, 2, 3, 4, 5, 6, 7, 0.25, -300));
    printf("%.2f\n", Halve(1.5));
    CallC();
}
