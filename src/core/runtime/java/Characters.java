package jc;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A list of code points that only grows, so that many strings can each be a part of it. */
final class Characters {
    private static final int MAX_CAPACITY = Integer.MAX_VALUE - 8;
    private static final byte[] NONE = {};

    /** A byte for each, until one needs more. From then on this is null, and they are in {@code wide}. */
    private byte[] narrow;
    private int[] wide;
    int size;

    Characters() {
        narrow = NONE;
    }

    Characters(int capacity) {
        narrow = new byte[capacity];
    }

    /** For a text in which some code points take two units. */
    Characters(String text, int length) {
        wide = new int[length];
        for (int unit = 0; size < length; unit += Character.charCount(wide[size++])) {
            wide[size] = text.codePointAt(unit);
        }
    }

    int at(int index) {
        return narrow != null ? narrow[index] & 0xff : wide[index];
    }

    /** Adds a string's whole head, if the list stops at {@code end} and has room. Tells whether it did. */
    boolean tryToAdd(int end, long head) {
        byte[] bytes = narrow;
        if (end != size || bytes == null || Long.BYTES > bytes.length - end) {
            return false;
        }
        for (; head != 0; head <<= 8) {
            bytes[end++] = (byte) ((head >>> 56) - 1);
        }
        size = end;
        return true;
    }

    /**
     * Adds a part of a string's content, or of its head if it has none.
     *
     * <p>This is one method on purpose. HotSpot inlines none of over 325 bytes, and copies of this
     * one in every caller would take it longer to compile than they save.
     */
    void add(long head, Object content, int start, int count) {
        long needed = (long) size + count;
        if (needed > MAX_CAPACITY) {
            throw new OutOfMemoryError();
        }
        int larger = (int) Math.min(2 * needed + 3 * Long.BYTES, MAX_CAPACITY);
        if (narrow != null && needed > narrow.length) {
            narrow = Arrays.copyOf(narrow, larger);
        } else if (narrow == null && needed > wide.length) {
            wide = Arrays.copyOf(wide, larger);
        }
        if (narrow != null && content instanceof Characters && ((Characters) content).narrow != null) {
            System.arraycopy(((Characters) content).narrow, start, narrow, size, count);
            size += count;
            return;
        }
        for (int index = start; index < start + count; index++) {
            int codePoint;
            if (content == null) {
                codePoint = ((int) (head >>> 56 - 8 * index) & 0xff) - 1;
            } else if (content instanceof String) {
                codePoint = ((String) content).charAt(index);
            } else {
                codePoint = ((Characters) content).at(index);
            }
            if (narrow != null && codePoint > 0xff) {
                wide = new int[narrow.length];
                for (int earlier = 0; earlier < size; earlier++) {
                    wide[earlier] = narrow[earlier] & 0xff;
                }
                narrow = null;
            }
            if (narrow != null) {
                narrow[size++] = (byte) codePoint;
            } else {
                wide[size++] = codePoint;
            }
        }
    }

    String text(int start, int count) {
        return narrow != null
                ? new String(narrow, start, count, StandardCharsets.ISO_8859_1)
                : new String(wide, start, count);
    }
}
