package jc;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Runs a program, and buffers its output. A program's main class extends this one.
 *
 * <p>A run has two threads. The program's own has a deep stack, and fills the buffer. The caller's
 * watches: it keeps the output prompt, and reports how the run ended. This class's lock guards
 * all that they share but the filling.
 *
 * <p>Each class that is loaded adds to start-up time, so this is all that a simple program needs.
 */
public abstract class Runtime implements Runnable {
    private static final int ERROR_STATUS = 70;
    private static final int FLUSH_MILLISECONDS = 20;
    private static final int MAX_DIGITS = 19;

    /** Up to this length, copying ASCII is quicker than asking for its bytes. */
    private static final int SHORT_TEXT = 32;

    /** POSIX promises that a pipe takes this many bytes whole, or none of them. */
    private static final int ATOMIC_BYTES = 512;

    /** The least that jvm/stack_size.rs chooses. */
    private static final int USUAL_STACK_MEGABYTES = 64;

    /** A program could fill such a heap before the thread that watches has first woken. */
    private static final long SMALL_HEAP_BYTES = 128 << 20;

    /** The states of the output. */
    private static final int OPEN = 0, READER_LEFT = 1, BROKEN = 2;

    /** Held for a whole run. Runs take turns, as a program's state is in static fields. */
    private static final Object TURN = new Object();

    /** Standard output, if the program has the JVM to itself. Inside a Java program it is null. */
    static FileOutputStream descriptor;

    static String file;
    static String[] arguments = {};

    /** How many runs have begun. */
    static int runs;

    static volatile Thread caller;
    private static volatile Thread worker;

    /** Given up when the run ends, so that there is room to say that memory ran out. */
    private static byte[] reserve;

    private static final byte[] buffer = new byte[1 << 15];
    private static int filled;

    /** The same, for the thread that watches. Setting it lazily costs no memory fence. */
    private static final AtomicInteger published = new AtomicInteger();
    private static int written;
    private static int output;

    /** What {@code flush} threw to stop a program whose output is lost. */
    private static RuntimeException stop;

    /** How much more may be written before asking again whether the descriptor blocks. */
    private static long trustedBytes = ATOMIC_BYTES;

    private int status;
    private Throwable error;
    private boolean hasEnded;

    /** The dollar keeps the name apart from those of the program's functions. */
    abstract int $entry();

    /** {@code Main.main} */
    static void start(Runtime program, String file, int stackMegabytes, String[] arguments) {
        // With no frame below `main`, no Java code has run that could have replaced a stream.
        if (new Throwable().getStackTrace().length == 2) {
            descriptor = new FileOutputStream(FileDescriptor.out);
        }
        tellJc();
        int status = execute(program, file, stackMegabytes, arguments);
        if (status != 0) {
            try {
                System.exit(status);
            } catch (OutOfMemoryError noRoomForTheHooks) {
                java.lang.Runtime.getRuntime().halt(status);
            }
        }
    }

    /** By this mark `jc run` tells a program's status from that of a JVM that could not start. */
    private static void tellJc() {
        String path = System.getProperty("jc.started");
        if (path != null) {
            try (FileOutputStream mark = new FileOutputStream(path)) {
                mark.write(1);
            } catch (IOException onlyAMark) {
                return;
            }
        }
    }

    /** {@code Main.$run} */
    static int execute(Runtime program, String file, int stackMegabytes, String[] arguments) {
        synchronized (TURN) {
            Runtime.file = file;
            Runtime.arguments = arguments == null ? new String[0] : arguments;
            runs++;
            filled = written = 0;
            published.set(0);
            output = OPEN;
            caller = Thread.currentThread();
            Throwable error;
            try {
                if (java.lang.Runtime.getRuntime().maxMemory() <= SMALL_HEAP_BYTES) {
                    keepReserve();
                }
                startWorker(program, stackMegabytes);
                error = watch(program);
            } catch (Throwable ofTheSupportClasses) {
                error = ofTheSupportClasses;
            }
            if (error == stop) {
                error = null;
            }
            caller = null;
            reserve = null;
            if (error != null || output == BROKEN) {
                report(error, program);
                return ERROR_STATUS;
            }
            return output == READER_LEFT ? 0 : program.status;
        }
    }

    private static void startWorker(Runtime program, long megabytes) {
        String setting = System.getProperty("jc.stack");
        String limits = readProc("self/limits");
        boolean isLimited = !limits.isEmpty()
                && !(limits.contains("Max address space         unlimited")
                        && limits.contains("Max data size             unlimited"));
        if (setting != null || isLimited || megabytes > USUAL_STACK_MEGABYTES) {
            megabytes = Machine.stackMegabytes(setting, megabytes, limits);
        }
        for (; ; megabytes /= 2) {
            try {
                worker = new Thread(null, program, "program", megabytes << 20);
                worker.setDaemon(true);
                worker.start();
                return;
            } catch (OutOfMemoryError noRoomForTheStack) {
                if (megabytes == 0) {
                    throw noRoomForTheStack;
                }
            }
        }
    }

    @Override
    public final void run() {
        Throwable thrown = null;
        try {
            status = $entry();
        } catch (Throwable any) {
            thrown = any;
        }
        synchronized (Runtime.class) {
            error = thrown;
            hasEnded = true;
            Runtime.class.notifyAll();
        }
    }

    /** Delivers the output until the run ends, and gives the program's error, if any. */
    private static synchronized Throwable watch(Runtime program) {
        boolean wasInterrupted = false;
        for (boolean isFirst = true; !program.hasEnded; isFirst = false) {
            try {
                deliver();
                if (!isFirst) {
                    keepReserve();
                }
            } catch (OutOfMemoryError leftToTheProgram) {
                // Gives the reserve up for good.
                reserve = buffer;
            }
            // A JVM of its own can end under a program whose output is lost. A host's cannot.
            if (output != OPEN && descriptor != null) {
                break;
            }
            wasInterrupted |= pause();
            // Any process that shares the descriptor can make it stop blocking.
            trustedBytes = Math.min(trustedBytes, ATOMIC_BYTES);
        }
        reserve = null;
        deliver();
        if (wasInterrupted) {
            Thread.currentThread().interrupt();
        }
        return program.error;
    }

    private static void keepReserve() {
        if (reserve == null) {
            // Large enough to have a region of the collector's heap to itself.
            long size = java.lang.Runtime.getRuntime().maxMemory() / 2048;
            try {
                reserve = new byte[(int) Math.min(Math.max(size, 1 << 20), 1 << 25)];
            } catch (OutOfMemoryError noRoomForOne) {
                reserve = buffer;
            }
        }
    }

    /** Lets the other thread have the lock for a moment. Tells whether this one was interrupted. */
    private static boolean pause() {
        try {
            Runtime.class.notifyAll();
            Runtime.class.wait(FLUSH_MILLISECONDS);
            return false;
        } catch (InterruptedException interruption) {
            return true;
        }
    }

    /** Nothing that goes wrong here may change the status. */
    private static void report(Throwable error, Runtime program) {
        try {
            if (error != null) {
                Failure.report(error, program.getClass());
            }
            if (output == BROKEN) {
                Failure.reportLostOutput();
            }
        } catch (Throwable second) {
            try {
                System.err.print(second instanceof OutOfMemoryError
                        ? "runtime error: out of memory\n"
                        : "runtime error: a class file is missing or damaged; compile the program again\n");
            } catch (Throwable third) {
                return;
            }
        }
    }

    /** The start of one of Linux's files under /proc, or nothing on another system. */
    static String readProc(String name) {
        try (FileInputStream stream = new FileInputStream("/proc/".concat(name))) {
            byte[] bytes = new byte[2048];
            return new String(bytes, 0, Math.max(stream.read(bytes), 0));
        } catch (IOException | RuntimeException absent) {
            return "";
        }
    }

    /** Whether Java code called a function directly, so that the buffer is not this thread's. */
    private static boolean isDirectCall() {
        return descriptor == null && Thread.currentThread() != worker;
    }

    static int printInt(int value) {
        writeNumber(value, true);
        return value;
    }

    static boolean printBool(boolean value) {
        write(value ? "true\n" : "false\n");
        return value;
    }

    static void printLine(String text) {
        if (isDirectCall()) {
            Host.print(text.concat("\n"));
            return;
        }
        write(text);
        putChar('\n');
    }

    static int putChar(int codePoint) {
        if (codePoint >= 0 && codePoint < 0x80 && !isDirectCall()) {
            int end = room(1);
            buffer[end] = (byte) codePoint;
            publish(end + 1);
        } else if (Character.isValidCodePoint(codePoint) && (codePoint & ~0x7ff) != 0xd800) {
            write(new String(Character.toChars(codePoint)));
        } else {
            throw Failure.notACharacter(codePoint);
        }
        return codePoint;
    }

    static String intToString(int value) {
        return Integer.toString(value);
    }

    static String concat(String left, String right) {
        return left.concat(right);
    }

    static boolean textEquals(String left, String right) {
        return left.equals(right);
    }

    static void writeNumber(long value, boolean endLine) {
        if (isDirectCall()) {
            Host.print(Long.toString(value).concat(endLine ? "\n" : ""));
            return;
        }
        int end = room(MAX_DIGITS + "-\n".length());
        if (value < 0) {
            buffer[end++] = '-';
        }
        // Counts in negative numbers, because the least one has no positive twin.
        long negative = value < 0 ? value : -value;
        for (long bound = -10, digits = 1; negative <= bound && digits < MAX_DIGITS; bound *= 10) {
            digits++;
            end++;
        }
        int position = ++end;
        do {
            buffer[--position] = (byte) ('0' - negative % 10);
            negative /= 10;
        } while (negative != 0);
        if (endLine) {
            buffer[end++] = '\n';
        }
        publish(end);
    }

    static void write(String text) {
        if (isDirectCall()) {
            Host.print(text);
            return;
        }
        if (text.length() > SHORT_TEXT) {
            encode(text);
            return;
        }
        int end = room(text.length());
        for (int index = 0; index < text.length(); index++) {
            char next = text.charAt(index);
            if (next >= 0x80) {
                encode(text);
                return;
            }
            buffer[end + index] = (byte) next;
        }
        publish(end + text.length());
    }

    private static void encode(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        for (int done = 0; done < bytes.length; done += buffer.length) {
            int count = Math.min(bytes.length - done, buffer.length);
            int end = room(count);
            System.arraycopy(bytes, done, buffer, end, count);
            publish(end + count);
        }
    }

    /** Makes room for this many bytes, and gives their place. */
    private static int room(int count) {
        if (filled + count > buffer.length) {
            synchronized (Runtime.class) {
                flush();
                filled = written = 0;
                published.set(0);
            }
        }
        return filled;
    }

    private static void publish(int end) {
        filled = end;
        published.lazySet(end);
    }

    /** Returns once all that the program printed is written. Stops it if that cannot be done. */
    static void flush() {
        if (isDirectCall()) {
            return;
        }
        synchronized (Runtime.class) {
            if (descriptor != null) {
                deliver();
            }
            // A host's stream is written by the host's thread, whose stack is not about to run out.
            while (written < filled) {
                pause();
            }
            if (output != OPEN) {
                stop = new RuntimeException();
                throw stop;
            }
        }
    }

    private static void deliver() {
        int end = published.get();
        try {
            if (end > written && output == OPEN) {
                send(written, end);
            }
        } catch (IOException | RuntimeException error) {
            output = BROKEN;
            if (descriptor != null && Machine.hasReaderLeft(error)) {
                output = READER_LEFT;
            }
        }
        written = end;
    }

    private static void send(int start, int end) throws IOException {
        if (descriptor == null) {
            Host.deliver(buffer, start, end);
            return;
        }
        trustedBytes -= end - start;
        if (trustedBytes < 0 && isOutputBlocking()) {
            trustedBytes = Long.MAX_VALUE;
        }
        if (trustedBytes >= 0) {
            try {
                descriptor.write(buffer, start, end - start);
                return;
            } catch (IOException error) {
                if (end - start > ATOMIC_BYTES) {
                    throw error;
                }
            }
        }
        Machine.writeOutput(buffer, start, end);
    }

    /** Linux shows the flags in octal, and O_NONBLOCK is 04000. Windows has no such flag. */
    private static boolean isOutputBlocking() {
        String facts = readProc("self/fdinfo/1");
        int start = facts.indexOf("flags:\t");
        if (start < 0) {
            return File.separatorChar == '\\';
        }
        String flags = facts.substring(start + "flags:\t".length(), facts.indexOf('\n', start));
        return (Long.parseLong(flags, 8) & 04000) == 0;
    }
}
