/* The C side of the extern_*.c4 programs. */
#include <stdbool.h>
#include <stdio.h>

int sum(int *values, int count) {
    int total = 0;
    while (count > 0) total += values[--count];
    return total;
}

int exchange(int *a, int *b) {
    int old = *a;
    *a = *b;
    return *b = old;
}

int distance(int *to, int *from) { return to - from; }
bool is_null(int *pointer) { return pointer == NULL; }
bool exceeds(int a, int b) { return a + 0x100 > b * 3; }
int choose(bool first, int a, int b) { return first ? a : b; }
int say(int n) { return printf("C says %d\n", n); }

int weigh(int a, int b, int c, int d, int e, int f, int *g, int h) {
    return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * *g + 8 * h;
}

/* The C library has functions of these names too. */
int step(int n) { return n + 1; }
int rand(void) { return 4; }
