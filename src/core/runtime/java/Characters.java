package jc;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A list of code points that only grows, so that many strings can each be a part of it. */
final class Characters {
    private static final int MAX_CAPACITY = Integer.MAX_VALUE - 8;

    /** A byte for each, until one needs more. From then on this is null, and they are in {@code wide}. */
    private byte[] narrow;
    private int[] wide;
    int size;

    Characters(int capacity) {
        narrow = new byte[capacity];
    }

    int at(int index) {
        return narrow != null ? narrow[index] & 0xff : wide[index];
    }

    void add(int codePoint) {
        if (narrow != null && codePoint <= 0xff && size < narrow.length) {
            narrow[size++] = (byte) codePoint;
        } else {
            addSlowly(codePoint);
        }
    }

    private void addSlowly(int codePoint) {
        if (narrow != null && codePoint <= 0xff) {
            narrow = Arrays.copyOf(narrow, largerCapacity());
            narrow[size++] = (byte) codePoint;
            return;
        }
        if (narrow != null) {
            wide = new int[narrow.length];
            for (int index = 0; index < size; index++) {
                wide[index] = at(index);
            }
            narrow = null;
        }
        if (size == wide.length) {
            wide = Arrays.copyOf(wide, largerCapacity());
        }
        wide[size++] = codePoint;
    }

    private int largerCapacity() {
        if (size >= MAX_CAPACITY) {
            throw new OutOfMemoryError();
        }
        return (int) Math.min(2L * size + 16, MAX_CAPACITY);
    }

    /** Copies in bulk if that needs no more room and no widening, and tells whether it did. */
    boolean tryToAdd(Characters source, int start, int count) {
        if (narrow == null || source.narrow == null || count > narrow.length - size) {
            return false;
        }
        System.arraycopy(source.narrow, start, narrow, size, count);
        size += count;
        return true;
    }

    /** The same, for the characters in a string's head. */
    boolean tryToAddHead(long head) {
        byte[] bytes = narrow;
        int end = size;
        if (bytes == null || Long.BYTES > bytes.length - end) {
            return false;
        }
        for (; head != 0; head <<= 8) {
            bytes[end++] = (byte) ((head >>> 56) - 1);
        }
        size = end;
        return true;
    }

    String text(int start, int count) {
        return narrow != null
                ? new String(narrow, start, count, StandardCharsets.ISO_8859_1)
                : new String(wide, start, count);
    }
}
