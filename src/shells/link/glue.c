/* The part of the glue that is the same for every program. glue.rs writes what is around it.
   Each name has a `$`, so that no function of the user's can have the same. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <unistd.h>

struct function {
    const char *name;
    void (*address)(void);
    /* Passes the arguments with their proper types. */
    int (*adapter)(void (*address)(void), const int *values, int *const *pointers);
    /* The bits that make a `bool` result true, or 0 if the result is an `int`. */
    int truth_mask;
};

extern struct function jc$functions[] __attribute__((visibility("hidden")));

static void *jc$home(void *address) {
    Dl_info found;
    return dladdr(address, &found) ? found.dli_fbase : NULL;
}

/* The loader prefers what the process has loaded already, such as the C library, to a library that
   the user linked. A search from this object finds the user's function first. */
__attribute__((constructor)) static void jc$resolve(void) {
    Dl_info self;
    void *scope = dladdr(jc$functions, &self) ? dlopen(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    for (struct function *function = jc$functions; function->name; function++) {
        void *address = scope ? dlsym(scope, function->name) : NULL;
        if (address) {
            function->address = (void (*)(void))address;
        }
        /* Only the low byte of a C `bool` means anything. But the C library is older than that
           type, and its `isdigit` returns an `int` such as 2048. */
        if (function->truth_mask && jc$home((void *)function->address) == jc$home(stdout)) {
            function->truth_mask = ~0;
        }
    }
}

/* Where `pointers` has an array, the value is an index into it. The interpreter calls this. */
int jc$call(int number, const int *values, int **pointers, int count) {
    const struct function *function = &jc$functions[number];
    for (int index = 0; index < count; index++) {
        if (pointers[index]) {
            pointers[index] += values[index];
        }
    }
    int result = function->adapter(function->address, values, pointers);
    /* Keeps the output in program order. When its reader has left, the program ends quietly. */
    if (fflush(stdout) != 0 && errno == EPIPE) {
        _exit(0);
    }
    return function->truth_mask ? (result & function->truth_mask) != 0 : result;
}

/* The few entries of JNI's function table that are needed, so that jni.h is not. */
typedef void *const *const *Jni;
#define GetArrayLength ((int (*)(Jni, void *))(*jni)[171])
#define GetObjectArrayElement ((void *(*)(Jni, void *, int))(*jni)[173])
#define GetIntArrayRegion ((void (*)(Jni, void *, int, int, int *))(*jni)[203])
#define GetPrimitiveArrayCritical ((int *(*)(Jni, void *, void *))(*jni)[222])
#define ReleasePrimitiveArrayCritical ((void (*)(Jni, void *, int *, int))(*jni)[223])
#define EnsureLocalCapacity ((int (*)(Jni, int))(*jni)[26])

/* Native.invoke. C works on the arrays in place, so two names for one array are one address. */
int JNI_ENTRY(Jni jni, void *class, int number, void *java_values, void *java_arrays) {
    int count = GetArrayLength(jni, java_values);
    int values[count + 1], *elements[count + 1], *pointers[count + 1];
    void *arrays[count + 1];
    (void)class;
    EnsureLocalCapacity(jni, count);
    GetIntArrayRegion(jni, java_values, 0, count, values);
    for (int index = 0; index < count; index++) {
        arrays[index] = GetObjectArrayElement(jni, java_arrays, index);
    }
    for (int index = 0; index < count; index++) {
        elements[index] = arrays[index] ? GetPrimitiveArrayCritical(jni, arrays[index], NULL) : NULL;
        pointers[index] = elements[index];
    }
    int result = jc$call(number, values, pointers, count);
    for (int index = count - 1; index >= 0; index--) {
        if (arrays[index]) {
            ReleasePrimitiveArrayCritical(jni, arrays[index], elements[index], 0);
        }
    }
    return result;
}
