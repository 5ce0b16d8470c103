#include <stdbool.h>
#include <stdio.h>

bool scale(int *numbers, int count, int *total, bool loud) {
    for (int index = 0; index < count; index++) {
        numbers[index] *= 10;
        *total += numbers[index];
    }
    if (loud) {
        printf("scaled %d\n", count);
    }
    return *total > 50;
}
