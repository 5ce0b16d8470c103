package jc;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * Reads standard input, as UTF-8, and the command line.
 *
 * <p>This class's lock guards the buffer, so each thread gets whole words and lines.
 */
final class Input {
    private static final int END = -1;
    private static final int MAX_QUOTED = 40;

    private static final byte[] buffer = new byte[1 << 15];
    private static int position;
    private static int filled;

    /** The host's stream that the buffer was filled from. */
    private static InputStream source;

    private Input() {}

    static int readInt() {
        String word = word("an integer");
        int start = skipSign(word, 0);
        if (start == word.length() || skipDigits(word, start) < word.length()) {
            throw Failure.of("expected an integer, but read " + quote(word));
        }
        try {
            return Integer.parseInt(word);
        } catch (NumberFormatException tooLarge) {
            throw Failure.of("read " + quote(word) + ", which does not fit in 32 bits");
        }
    }

    static double readDouble() {
        String word = word("a number");
        if (!isNumber(word)) {
            throw Failure.of("expected a number, but read " + quote(word));
        }
        return Double.parseDouble(word);
    }

    static String readString() {
        String line = line();
        if (line == null) {
            throw Failure.of("expected a line, but the input has ended");
        }
        return line;
    }

    static boolean hasArgument(String name) {
        return argumentText(name) != null;
    }

    static double argument(String name) {
        String text = argumentText(name);
        if (text == null) {
            throw Failure.of(quote(name) + " has no value; give one as " + quote(name + "=1"));
        }
        if (!isNumber(text)) {
            throw Failure.of("the value of " + quote(name) + " is not a number: " + quote(text));
        }
        return Double.parseDouble(text);
    }

    private static String argumentText(String name) {
        String text = null;
        for (String argument : Runtime.arguments) {
            if (argument.startsWith(name) && argument.startsWith("=", name.length())) {
                text = argument.substring(name.length() + 1);
            }
        }
        return text;
    }

    /** The next line without its end, or null at the end of the input. */
    static synchronized String line() {
        followHost();
        if (peek() == END) {
            return null;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (; peek() != END && peek() != '\n'; position++) {
            bytes.write(peek());
        }
        skipLineFeed();
        String line = new String(bytes.toByteArray(), StandardCharsets.UTF_8);
        return line.endsWith("\r") ? line.substring(0, line.length() - 1) : line;
    }

    private static synchronized String word(String expected) {
        followHost();
        while (isBlank(peek()) || peek() == '\n') {
            position++;
        }
        if (peek() == END) {
            throw Failure.of("expected " + expected + ", but the input has ended");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (; peek() != END && peek() != '\n' && !isBlank(peek()); position++) {
            bytes.write(peek());
        }
        // A line that is read next should not be the empty rest of this one.
        while (isBlank(peek())) {
            position++;
        }
        skipLineFeed();
        giveBackToHost();
        return new String(bytes.toByteArray(), StandardCharsets.UTF_8);
    }

    private static void skipLineFeed() {
        if (peek() == '\n') {
            position++;
        }
    }

    private static boolean isBlank(int next) {
        return next == ' ' || next == '\t' || next == '\r';
    }

    private static int peek() {
        if (position == filled) {
            Runtime.flush();
            filled = Runtime.descriptor == null ? readFromHost() : readAhead();
            position = 0;
        }
        return filled == END ? END : buffer[position] & 0xff;
    }

    private static int readAhead() {
        try {
            return System.in.read(buffer);
        } catch (IOException perhapsNotBlocking) {
            return Machine.readInput(buffer);
        }
    }

    /** Takes one byte at a time, since what follows may be for the host, or for a later call. */
    private static int readFromHost() {
        try {
            source.mark(1);
            int next = source.read();
            buffer[0] = (byte) next;
            return next < 0 ? END : 1;
        } catch (IOException unreadable) {
            return END;
        }
    }

    /** Between two reads, a host may replace its stream, or add to one that had ended. */
    private static void followHost() {
        if (Runtime.descriptor == null && (source != System.in || filled == END)) {
            source = System.in;
            position = filled = 0;
        }
    }

    /** Returns the byte that showed where a word ends, if the stream can take it back. */
    private static void giveBackToHost() {
        if (source != null && position < filled && source.markSupported()) {
            try {
                source.reset();
                position = filled;
            } catch (IOException keptForTheNextRead) {
                return;
            }
        }
    }

    /** A sign, digits with at most one point, and an exponent. Java alone would also take `1f`. */
    private static boolean isNumber(String text) {
        int start = skipSign(text, 0);
        int end = skipDigits(text, start);
        int digits = end - start;
        if (text.startsWith(".", end)) {
            end = skipDigits(text, end + 1);
            digits = end - start - 1;
        }
        if (text.startsWith("e", end) || text.startsWith("E", end)) {
            start = skipSign(text, end + 1);
            end = skipDigits(text, start);
            digits = Math.min(digits, end - start);
        }
        return digits > 0 && end == text.length();
    }

    private static int skipSign(String text, int from) {
        return text.startsWith("-", from) || text.startsWith("+", from) ? from + 1 : from;
    }

    private static int skipDigits(String text, int from) {
        while (from < text.length() && text.charAt(from) >= '0' && text.charAt(from) <= '9') {
            from++;
        }
        return from;
    }

    private static String quote(String text) {
        if (text.codePointCount(0, text.length()) > MAX_QUOTED) {
            text = text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED)) + "...";
        }
        return "`" + text + "`";
    }
}
