/* Holds what C prints on `stdout` to the rules of the program's own output: it is delivered within
   a moment, a slow reader loses none of it, and the program ends if it cannot be written. */
#pragma once
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <time.h>

#include "ending.h"

/* How a call ended. load.rs and Native.java have the same numbers. */
enum jc$outcome { JC_RETURNED, JC_FAILED, JC_READER_LEFT, JC_OUTPUT_BROKEN };

/* Functions such as `putchar_unlocked` cannot share a buffer with the watcher. */
#ifndef JC_UNLOCKED_OUTPUT
#define JC_UNLOCKED_OUTPUT false
#endif

static atomic_int jc$calls_running;

/* Only a pipe or a socket has no position. */
static bool jc$output_is_pipe(void) {
    return lseek(STDOUT_FILENO, 0, SEEK_CUR) < 0 && errno == ESPIPE;
}

static enum jc$outcome jc$why_output_is_lost(void) {
    return jc$output_is_pipe() ? JC_READER_LEFT : JC_OUTPUT_BROKEN;
}

/* Follows each call, and so keeps the output in program order. */
static enum jc$outcome jc$deliver_output(void) {
    if (fflush(stdout) == 0 && !ferror(stdout)) {
        return JC_RETURNED;
    }
    clearerr(stdout);
    return jc$why_output_is_lost();
}

/* The C library drops what a descriptor that does not block refuses. Other processes may share
   that flag, so this opens a descriptor of its own where it can. */
static void jc$make_output_block(void) {
    int flags = fcntl(STDOUT_FILENO, F_GETFL);
    if (flags < 0 || !(flags & O_NONBLOCK) || !jc$output_is_pipe()) {
        return;
    }
    int own = openat(AT_FDCWD, "/proc/self/fd/1", O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (own >= 0) {
        dup2(own, STDOUT_FILENO);
    }
    fcntl(STDOUT_FILENO, F_SETFL, flags & ~O_NONBLOCK);
}

/* Does for a call that runs on what `jc$deliver_output` does for one that returns. */
static void *jc$watch_output(void *unused) {
    const struct timespec moment = {.tv_nsec = 20 * 1000 * 1000};
    bool was_lost = false;
    while (true) {
        nanosleep(&moment, NULL);
        bool is_lost = false;
        if (jc$calls_running > 0) {
            if (!JC_UNLOCKED_OUTPUT) {
                fflush(stdout);
            }
            is_lost = ferror(stdout);
        }
        /* A call that is about to return gets the time to end the program in the usual way. */
        if (is_lost && was_lost && jc$owns_process) {
            if (jc$why_output_is_lost() == JC_READER_LEFT) {
                _exit(0);
            }
            jc$end_with_error("cannot write the output");
        }
        was_lost = is_lost;
    }
    return unused;
}

static void jc$prepare_output(void) {
    jc$make_output_block();
    /* The watcher takes no signal that is meant for the program. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 256 << 10);
    pthread_t watcher;
    bool is_watched = pthread_create(&watcher, &attributes, jc$watch_output, NULL) == 0;
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!is_watched || JC_UNLOCKED_OUTPUT) {
        setvbuf(stdout, NULL, _IOLBF, BUFSIZ);
    }
}
