/* Turns a crash in C into a run-time error.

   The signal handler jumps out of the call, so that the engine can add the line and the trace. Where
   that cannot be done, as in a thread that C started, it reports the error itself. */
#pragma once
#include <dlfcn.h>
#include <malloc.h>
#include <stdio.h>
#include <sys/time.h>
#include <time.h>

#include "ending.h"
#include "stacks.h"

enum { JC_SECONDS_TO_CLEAR_UP = 2, JC_SECONDS_TO_REPORT = 30 };

static struct jc$crash {
    int signal;
    const char *cause;
    struct sigaction previous;
    bool is_hotspots;
} jc$crashes[] = {
    {.signal = SIGSEGV, .cause = "invalid memory access (SIGSEGV)"},
    {.signal = SIGBUS, .cause = "invalid memory access (SIGBUS)"},
    {.signal = SIGFPE, .cause = "division by zero, or overflow in a division (SIGFPE)"},
    {.signal = SIGILL, .cause = "illegal instruction (SIGILL)"},
    {.signal = SIGTRAP, .cause = "trap (SIGTRAP)"},
    {.signal = SIGABRT, .cause = "aborted (SIGABRT)"},
    {0},
};

/* HotSpot raises these signals itself, for a null pointer, say. This deals with one if it is such. */
static int (*jc$hotspot_handles)(int signal, siginfo_t *facts, void *context, int must);

static const char *_Atomic jc$latest_name;
static pid_t jc$process;

/* What to say if the process turns out too damaged to go on. */
static char jc$last_words[JC_MESSAGE_BYTES];

static void *jc$home(void *address) {
    Dl_info found;
    return dladdr(address, &found) ? found.dli_fbase : NULL;
}

static void jc$append(char *message, const char *text) {
    strncat(message, text, JC_MESSAGE_BYTES - 1 - strlen(message));
}

static void jc$give_up(int signal) {
    (void)signal;
    jc$end_with_error(jc$last_words);
}

/* The crash may have left a lock of the C library held for good, so what follows has a deadline. */
static void jc$set_deadline(int seconds, struct sigaction *previous) {
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = jc$give_up}, previous);
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_sec = seconds}, NULL);
}

/* Hangs or crashes now if the engine would later. `free` aborts with a part of the heap locked. */
static void jc$try_allocator(void) {
    void *volatile probe = malloc(32 << 10);
    free(probe);
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

/* A crash within `printf` or `scanf` leaves the stream locked, and `exit` would wait for it. */
static void jc$unlock_streams(void) {
#ifdef __GLIBC__
    extern FILE *_IO_list_all;
    for (FILE *stream = _IO_list_all; stream; stream = stream->_chain) {
        const volatile struct { int state, count; pthread_t owner; } *lock = (void *)stream->_lock;
        while (lock && lock->count > 0 && lock->owner == pthread_self()) {
            funlockfile(stream);
        }
    }
#endif
}

/* Follows the jump out of a call. It returns only if the engine can still allocate. */
static void jc$recover(const char *message) {
    static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
    jc$unlock_streams();
    pthread_mutex_lock(&turn);
    jc$append(jc$last_words, message);
    fflush(stdout);
    struct sigaction previous;
    jc$set_deadline(JC_SECONDS_TO_CLEAR_UP, &previous);
    jc$try_allocator();
    if (jc$owns_process) {
        jc$set_deadline(JC_SECONDS_TO_REPORT, NULL);
    } else {
        setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
        sigaction(SIGALRM, &previous, NULL);
        jc$last_words[0] = '\0';
    }
    pthread_mutex_unlock(&turn);
}

static _Noreturn void jc$leave_call(struct jc$thread *thread, const char *cause, const char *address) {
    struct jc$request *call = thread->call;
    thread->call = NULL;
    jc$append(call->message, "the C function `");
    jc$append(call->message, call->function->name);
    jc$append(call->message, "` crashed: ");
    jc$append(call->message, address >= thread->guard && address < thread->bottom ? "stack overflow" : cause);
    siglongjmp(thread->back, 1);
}

/* The crash is in a thread that C started, or comes of damage that C did earlier. */
static _Noreturn void jc$report_stray_crash(const char *cause) {
    static atomic_bool is_reporting;
    static pthread_t reporter;
    if (!atomic_exchange(&is_reporting, true)) {
        reporter = pthread_self();
    }
    /* Of several threads that crash at once, only the first speaks. */
    while (!pthread_equal(reporter, pthread_self())) {
        nanosleep(&(struct timespec){.tv_sec = 1}, NULL);
    }
    if (jc$last_words[0]) {
        jc$end_with_error(jc$last_words);
    }
    char *message = jc$last_words;
    const char *name = jc$latest_name;
    jc$append(message, name ? "the program crashed after calling the C function `" : "the C code crashed");
    jc$append(message, name ? name : " as it was loaded");
    jc$append(message, name ? "`: " : ": ");
    jc$append(message, cause);
    jc$set_deadline(JC_SECONDS_TO_CLEAR_UP, NULL);
    if (ftrylockfile(stdout) == 0) {
        fflush(stdout);
    }
    jc$end_with_error(message);
}

static bool jc$is_function(const struct sigaction *action) {
    return action->sa_handler != SIG_DFL && action->sa_handler != SIG_IGN;
}

/* Does what would have happened without our handler. */
static void jc$pass_on(const struct jc$crash *crash, siginfo_t *facts, void *context) {
    if (!jc$is_function(&crash->previous)) {
        sigaction(crash->signal, &crash->previous, NULL);
        pthread_kill(pthread_self(), crash->signal);
    } else if (crash->previous.sa_flags & SA_SIGINFO) {
        crash->previous.sa_sigaction(crash->signal, facts, context);
    } else {
        crash->previous.sa_handler(crash->signal);
    }
}

static void jc$on_crash(int signal, siginfo_t *facts, void *context) {
    const struct jc$crash *crash = jc$crashes;
    while (crash->signal != signal) {
        crash++;
    }
    struct jc$thread *thread = pthread_getspecific(jc$thread_key);
    bool is_calling = thread && thread->call;
    if (!is_calling && crash->is_hotspots && jc$hotspot_handles(signal, facts, context, false)) {
        return;
    }
    /* Neither a signal from another process, nor the crash of one that C forked, is this one's crash. */
    bool is_fault = facts->si_code > 0;
    bool is_ours = getpid() == jc$process && (is_fault || facts->si_pid == jc$process);
    if (is_ours && is_calling) {
        jc$leave_call(thread, crash->cause, is_fault ? facts->si_addr : NULL);
    }
    bool has_other_handler = jc$is_function(&crash->previous) && !crash->is_hotspots;
    if (is_ours && !has_other_handler && jc$owns_process) {
        jc$report_stray_crash(crash->cause);
    }
    jc$pass_on(crash, facts, context);
}

static void jc$catch_crashes(void) {
    jc$process = getpid();
    pthread_key_create(&jc$thread_key, jc$thread_ended);
    void *hotspot = dlsym(RTLD_DEFAULT, "JVM_handle_linux_signal");
    jc$hotspot_handles = (int (*)(int, siginfo_t *, void *, int))hotspot;
    /* With SA_NODEFER no signal is blocked in the handler, so a jump need not restore the mask. */
    const struct sigaction action = {
        .sa_sigaction = jc$on_crash,
        .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER | SA_RESTART,
    };
    for (struct jc$crash *crash = jc$crashes; crash->signal; crash++) {
        sigaction(crash->signal, NULL, &crash->previous);
        crash->is_hotspots = hotspot && jc$home((void *)crash->previous.sa_handler) == jc$home(hotspot);
        sigaction(crash->signal, &action, NULL);
    }
}
