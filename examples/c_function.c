/* The C half of c_function.c4. */
#include <stdbool.h>

/* Finds the least and the greatest value, if there are any. */
bool extremes(const int *values, int count, int *least, int *greatest) {
    for (int i = 0; i < count; i++) {
        if (i == 0 || values[i] < *least) *least = values[i];
        if (i == 0 || values[i] > *greatest) *greatest = values[i];
    }
    return count > 0;
}
