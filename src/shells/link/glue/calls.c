/* The part of the glue that is the same for every program. mod.rs writes what is around it. */
#define _GNU_SOURCE
/* A fortified `siglongjmp` refuses to go from one stack to another. */
#undef _FORTIFY_SOURCE

#include "crashes.h"
#include "output.h"

extern struct function jc$functions[] __attribute__((visibility("hidden")));
extern const char jc$class[] __attribute__((visibility("hidden")));

/* The loader prefers what the process has loaded already, such as the C library, to a library that
   the user linked. A search from this object finds the user's function first. */
static void jc$resolve(void) {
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

/* Runs as the library is loaded, before any constructor of the user's. */
__attribute__((constructor(101))) static void jc$start(void) {
    jc$resolve();
    jc$prepare_output();
    jc$catch_crashes();
}

/* Runs on the stack for C. */
static void jc$serve(void) {
    struct jc$thread *thread = pthread_getspecific(jc$thread_key);
    struct jc$request *call = thread->call;
    call->result = call->function->adapter(call->function->address, call->values, call->pointers);
    thread->call = NULL;
    siglongjmp(thread->back, 1);
}

__attribute__((noinline)) static void jc$perform(struct jc$thread *thread, struct jc$request *call) {
    if (sigsetjmp(thread->back, false) == 0) {
        thread->call = call;
        jc$switch_stack(thread->top, jc$serve);
    }
}

/* Where `pointers` has an array, the value is an index into it. The interpreter calls this.
   `message` has room for JC_MESSAGE_BYTES, and tells why a call failed. */
enum jc$outcome jc$call(int number, const int *values, int **pointers, int count, int *result, char *message) {
    const struct function *function = &jc$functions[number];
    for (int index = 0; index < count; index++) {
        if (pointers[index]) {
            pointers[index] += values[index];
        }
    }
    message[0] = '\0';
    struct jc$thread *thread = jc$this_thread();
    if (!thread) {
        jc$append(message, "out of memory");
        return JC_FAILED;
    }
    struct jc$request call = {function, values, pointers, 0, message};
    atomic_store_explicit(&jc$latest_name, function->name, memory_order_relaxed);
    jc$calls_running++;
    jc$perform(thread, &call);
    jc$calls_running--;
    if (message[0]) {
        jc$recover(message);
        return JC_FAILED;
    }
    *result = function->truth_mask ? (call.result & function->truth_mask) != 0 : call.result;
    return jc$deliver_output();
}

/* The few entries of JNI's function table that are needed, so that jni.h is not. */
typedef void *const *const *Jni;
#define JNI_VERSION 0x00010006
#define GetEnv ((int (*)(Jni, Jni *, int))(*vm)[6])
#define FindClass ((void *(*)(Jni, const char *))(*jni)[6])
#define RegisterNatives ((int (*)(Jni, void *, const void *, int))(*jni)[215])
#define GetArrayLength ((int (*)(Jni, void *))(*jni)[171])
#define GetObjectArrayElement ((void *(*)(Jni, void *, int))(*jni)[173])
#define GetIntArrayRegion ((void (*)(Jni, void *, int, int, int *))(*jni)[203])
#define GetPrimitiveArrayCritical ((int *(*)(Jni, void *, void *))(*jni)[222])
#define ReleasePrimitiveArrayCritical ((void (*)(Jni, void *, int *, int))(*jni)[223])
#define EnsureLocalCapacity ((int (*)(Jni, int))(*jni)[26])
#define NewStringUTF ((void *(*)(Jni, const char *))(*jni)[167])
#define GetStaticMethodID ((void *(*)(Jni, void *, const char *, const char *))(*jni)[113])
#define CallStaticVoidMethod ((void (*)(Jni, void *, void *, ...))(*jni)[141])

/* Native.invoke. C works on the arrays in place, so two names for one array are one address. */
static int jc$invoke(Jni jni, void *class, int number, void *java_values, void *java_arrays, unsigned char owns_process) {
    int count = GetArrayLength(jni, java_values);
    int values[count + 1], *elements[count + 1], *pointers[count + 1];
    void *arrays[count + 1];
    atomic_store_explicit(&jc$owns_process, owns_process, memory_order_relaxed);
    EnsureLocalCapacity(jni, count + 1);
    GetIntArrayRegion(jni, java_values, 0, count, values);
    for (int index = 0; index < count; index++) {
        arrays[index] = GetObjectArrayElement(jni, java_arrays, index);
    }
    for (int index = 0; index < count; index++) {
        elements[index] = arrays[index] ? GetPrimitiveArrayCritical(jni, arrays[index], NULL) : NULL;
        pointers[index] = elements[index];
    }
    int result = 0;
    char message[JC_MESSAGE_BYTES];
    enum jc$outcome outcome = jc$call(number, values, pointers, count, &result, message);
    for (int index = count - 1; index >= 0; index--) {
        if (arrays[index]) {
            ReleasePrimitiveArrayCritical(jni, arrays[index], elements[index], 0);
        }
    }
    if (outcome != JC_RETURNED) {
        void *fail = GetStaticMethodID(jni, class, "fail", "(ILjava/lang/String;)V");
        void *text = fail ? NewStringUTF(jni, message) : NULL;
        if (text) {
            CallStaticVoidMethod(jni, class, fail, (int)outcome, text);
        }
    }
    return result;
}

/* The JVM calls this. It could not find a function by its name for a class such as `01_loop`. */
int JNI_OnLoad(Jni vm, void *reserved) {
    (void)reserved;
    const void *const method[] = {"invoke", "(I[I[[IZ)I", (void *)jc$invoke};
    Jni jni = NULL;
    void *class = GetEnv(vm, &jni, JNI_VERSION) == 0 ? FindClass(jni, jc$class) : NULL;
    return class && RegisterNatives(jni, class, method, 1) == 0 ? JNI_VERSION : -1;
}
