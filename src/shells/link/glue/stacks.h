/* Gives each thread that calls C a stack for it, so that C has the same room on both engines, however
   deep the program is in its own calls. From the lowest address up, one mapping holds:

     the stack of the signal handler | a guard, which a stack overflow hits | the stack of C */
#pragma once
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "request.h"

enum {
    JC_HANDLER_STACK_BYTES = 256 << 10,
    JC_LEAST_STACK_BYTES = 1 << 20,
    JC_USUAL_STACK_BYTES = 64 << 20,
    JC_MOST_STACK_BYTES = 1 << 30,
};

struct jc$thread {
    char *mapping, *guard, *bottom, *top;
    /* The call that is running, if any, and the way back from it. */
    struct jc$request *volatile call;
    sigjmp_buf back;
};

/* A signal handler may look a key up, whereas a thread-local variable might allocate. */
static pthread_key_t jc$thread_key;

static size_t jc$wanted_stack_bytes(void) {
    struct rlimit limit;
    size_t bytes = JC_USUAL_STACK_BYTES;
    while (getrlimit(RLIMIT_STACK, &limit) == 0 && bytes < limit.rlim_cur && bytes < JC_MOST_STACK_BYTES) {
        bytes *= 2;
    }
    return bytes;
}

static bool jc$map_stacks(struct jc$thread *thread, size_t stack_bytes) {
    /* The guard is wide, because a large local array would step over a single page. */
    size_t guard_bytes = stack_bytes / 4, bytes = JC_HANDLER_STACK_BYTES + guard_bytes + stack_bytes;
    char *mapping = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (mapping == MAP_FAILED) {
        return false;
    }
    thread->mapping = mapping;
    thread->guard = mapping + JC_HANDLER_STACK_BYTES;
    thread->bottom = thread->guard + guard_bytes;
    thread->top = mapping + bytes;
    mprotect(thread->guard, guard_bytes, PROT_NONE);
    sigaltstack(&(stack_t){.ss_sp = mapping, .ss_size = JC_HANDLER_STACK_BYTES}, NULL);
    return true;
}

/* Gives NULL if there is no memory for the stacks. */
static struct jc$thread *jc$this_thread(void) {
    struct jc$thread *thread = pthread_getspecific(jc$thread_key);
    if (thread || !(thread = calloc(1, sizeof *thread))) {
        return thread;
    }
    /* Address space may be rationed. */
    for (size_t bytes = jc$wanted_stack_bytes(); bytes >= JC_LEAST_STACK_BYTES; bytes /= 2) {
        if (jc$map_stacks(thread, bytes)) {
            pthread_setspecific(jc$thread_key, thread);
            return thread;
        }
    }
    free(thread);
    return NULL;
}

static void jc$thread_ended(void *value) {
    struct jc$thread *thread = value;
    sigaltstack(&(stack_t){.ss_flags = SS_DISABLE}, NULL);
    munmap(thread->mapping, (size_t)(thread->top - thread->mapping));
    free(thread);
}

/* `work` must leave by a jump. On other processors it stays on the engine's stack. */
static _Noreturn void jc$switch_stack(const char *top, void (*work)(void)) {
#if defined(__x86_64__)
    __asm__ volatile("mov %0, %%rsp\n\tcall *%1" : : "r"(top), "r"(work) : "memory");
#elif defined(__aarch64__)
    __asm__ volatile("mov sp, %0\n\tblr %1" : : "r"(top), "r"(work) : "memory");
#else
    (void)top;
    work();
#endif
    __builtin_unreachable();
}
