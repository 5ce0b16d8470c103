/* A C function, and a call of one. */
#pragma once

struct function {
    const char *name;
    void (*address)(void);
    /* Passes the arguments with their proper types. */
    int (*adapter)(void (*address)(void), const int *values, int *const *pointers);
    /* The bits that make a `bool` result true, or 0 if the result is an `int`. */
    int truth_mask;
};

struct jc$request {
    const struct function *function;
    const int *values;
    int *const *pointers;
    int result;
    /* Empty, unless the call failed. */
    char *message;
};
