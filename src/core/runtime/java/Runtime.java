package jc;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Starts a program, and buffers its output. A program's main class extends this one.
 *
 * <p>Each class that is loaded adds to start-up time, so this is all that a simple program needs.
 */
public abstract class Runtime implements Runnable {
    private static final int FLUSH_MILLISECONDS = 30;
    private static final int MAX_DIGITS = 19;

    /** Up to this length, copying ASCII is quicker than asking for its bytes. */
    private static final int SHORT_TEXT = 32;

    static String file;
    static String[] arguments = {};

    /** Given up when memory runs out, so that there is room to say so. */
    static byte[] reserve;

    /** Null when Java code calls a function directly: then nothing waits in the buffer. */
    private static OutputStream output;
    private static final byte[] buffer = new byte[1 << 15];
    private static int filled;

    /** The same, for the thread that flushes. Setting it lazily costs no memory fence. */
    private static final AtomicInteger published = new AtomicInteger();
    private static int written;

    private int status;

    /** The dollar keeps the name apart from those of the program's functions. */
    abstract int $entry();

    static void start(Runtime program, String file, int stackMegabytes, String[] arguments) {
        Runtime.file = file;
        Runtime.arguments = arguments;
        int status = execute(program, stackMegabytes, new FileOutputStream(FileDescriptor.out));
        java.lang.Runtime.getRuntime().halt(status);
    }

    /** Runs the program on a deep stack, while this thread keeps its output prompt. */
    static int execute(Runtime program, int stackMegabytes, OutputStream output) {
        Runtime.output = output;
        Thread thread = new Thread(null, program, "program", (long) stackMegabytes << 20);
        try {
            thread.start();
        } catch (OutOfMemoryError noRoomForTheStack) {
            program.run();
        }
        while (thread.isAlive()) {
            try {
                thread.join(FLUSH_MILLISECONDS);
                flush();
                if (reserve == null && thread.isAlive()) {
                    // Large enough to have a region of the collector's heap to itself.
                    long size = java.lang.Runtime.getRuntime().maxMemory() / 2048;
                    reserve = new byte[(int) Math.max(size, 1 << 20)];
                }
            } catch (InterruptedException | OutOfMemoryError leftToTheProgram) {
                continue;
            }
        }
        return program.status;
    }

    @Override
    public final void run() {
        try {
            status = $entry();
            flush();
        } catch (Throwable error) {
            reserve = buffer;
            flush();
            status = Failure.report(error, getClass());
        }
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
        write(text);
        putChar('\n');
    }

    static int putChar(int codePoint) {
        if (codePoint >= 0 && codePoint < 0x80) {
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
        if (output == null) {
            flush();
        }
    }

    static synchronized void flush() {
        int end = published.get();
        try {
            if (end > written) {
                (output == null ? System.out : output).write(buffer, written, end - written);
            }
            written = end;
        } catch (IOException error) {
            java.lang.Runtime.getRuntime().halt(Failure.reportLostOutput());
        }
    }
}
