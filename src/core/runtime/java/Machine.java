package jc;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.Pipe;
import java.util.concurrent.locks.LockSupport;

/**
 * Copes with an unusual process: descriptors that do not block or that fail, and scarce memory.
 *
 * <p>Java's channels take several milliseconds to load, so an ordinary run never comes here.
 */
final class Machine {
    private static final long RETRY_NANOSECONDS = 500_000;

    private static FileChannel input;
    private static FileChannel output;

    private Machine() {}

    /** A stream throws when it would have to wait, and does not tell how much it wrote by then. */
    static void writeOutput(byte[] bytes, int start, int end) throws IOException {
        if (output == null) {
            output = new FileOutputStream(FileDescriptor.out).getChannel();
        }
        writeAll(output, ByteBuffer.wrap(bytes, start, end - start));
    }

    static void writeAll(FileChannel channel, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            if (channel.write(bytes) == 0) {
                LockSupport.parkNanos(RETRY_NANOSECONDS);
            }
        }
    }

    /** Gives the number of bytes, or -1 if no more will come. */
    static int readInput(byte[] bytes) {
        if (input == null) {
            input = new FileInputStream(FileDescriptor.in).getChannel();
        }
        try {
            int count;
            while ((count = input.read(ByteBuffer.wrap(bytes))) == 0) {
                LockSupport.parkNanos(RETRY_NANOSECONDS);
            }
            return count;
        } catch (IOException unreadable) {
            return -1;
        }
    }

    /**
     * Whether a write failed because its reader has left. Java gives only the system's words, in
     * the user's language, so this breaks a pipe of its own to learn them.
     */
    static boolean hasReaderLeft(Exception error) {
        String words = String.valueOf(error.getMessage());
        if (words.contains("pipe") || words.contains("Connection reset")) {
            return true;
        }
        if (File.separatorChar == '\\') {
            return !hasPosition();
        }
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            } catch (IOException brokenPipe) {
                return words.equals(brokenPipe.getMessage());
            }
        } catch (IOException noPipe) {
            return false;
        }
        return false;
    }

    /** Java's pipes are sockets on Windows, with other words. There, this tells a file. */
    private static boolean hasPosition() {
        try {
            return new FileOutputStream(FileDescriptor.out).getChannel().position() >= 0;
        } catch (IOException noFile) {
            return false;
        }
    }

    /**
     * The stack to ask for. HotSpot warns on standard output when it cannot have one, so this asks
     * for no more than Linux says there is, and leaves half of that to the JVM.
     */
    static long stackMegabytes(String setting, long compiled, String limits) {
        long wanted = compiled;
        if (setting != null) {
            if (!setting.matches("0*[1-9][0-9]{0,8}")) {
                throw Failure.of("`jc.stack` must be a number of megabytes, not `" + setting + "`");
            }
            wanted = Long.parseLong(setting);
        }
        String used = Runtime.readProc("self/status");
        long addresses = (limit(limits, "Max address space") >> 20) - kilobytes(used, "VmSize:") / 1024;
        long data = (limit(limits, "Max data size") >> 20) - kilobytes(used, "VmData:") / 1024;
        long memory = limit(Runtime.readProc("meminfo"), "MemTotal:") / 1024;
        return Math.max(1, Math.min(wanted, Math.min(memory, Math.min(addresses, data)) / 2));
    }

    private static long limit(String text, String label) {
        return numberAfter(text, label, Long.MAX_VALUE);
    }

    private static long kilobytes(String text, String label) {
        return numberAfter(text, label, 0);
    }

    private static long numberAfter(String text, String label, long otherwise) {
        int place = text.indexOf(label);
        if (place < 0) {
            return otherwise;
        }
        try {
            return Long.parseLong(text.substring(place + label.length()).trim().split(" ", 2)[0]);
        } catch (NumberFormatException unlimited) {
            return otherwise;
        }
    }
}
