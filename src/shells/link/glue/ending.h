/* Ends the process with a run-time error, where no engine can be asked to.

   A function of the user's wins over the C library's, in the glue too. So each name of the glue has
   a `$`, and it calls nothing that a user might well define, such as `write`, `open` or `raise`. */
#pragma once
#include <stdatomic.h>
#include <stdbool.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>

enum { JC_ERROR_STATUS = 70, JC_MESSAGE_BYTES = 512 };

/* The program's file, as errors name it. */
extern const char jc$file[] __attribute__((visibility("hidden")));

/* False inside a Java program, which is not ours to end. Each call says which it is. */
static atomic_bool jc$owns_process = true;

/* A signal handler may call this. */
static _Noreturn void jc$end_with_error(const char *message) {
    static const char heading[] = ": runtime error: ";
    const struct iovec parts[] = {
        {(void *)jc$file, strlen(jc$file)},
        {(void *)heading, strlen(heading)},
        {(void *)message, strlen(message)},
        {"\n", 1},
    };
    /* If even this cannot be written, the status is all that is left to say it. */
    (void)!writev(STDERR_FILENO, parts, sizeof parts / sizeof *parts);
    _exit(JC_ERROR_STATUS);
}
