package jc;

import java.lang.reflect.Array;

/**
 * The address of an array's element. A variable with an address lives in an array of length one.
 *
 * <p>A program that takes only the addresses of variables passes those arrays instead.
 */
final class Pointer {
    final Object array;
    final int index;

    private Pointer(Object array, int index) {
        this.array = array;
        this.index = index;
    }

    static Pointer at(Object array, int index) {
        return new Pointer(array, index);
    }

    static Object arrayOf(Pointer pointer) {
        return pointer == null ? null : pointer.array;
    }

    static int indexOf(Pointer pointer) {
        return pointer == null ? 0 : pointer.index;
    }

    static Pointer toCell(Object cell) {
        return new Pointer(cell, 0);
    }

    static Pointer toElement(Object array, int index, int length) {
        if (index < 0 || index >= length) {
            throw Failure.of("index " + index + " is out of bounds for an array of length " + length);
        }
        return new Pointer(array, index);
    }

    static Pointer toElement(int[] array, int index) {
        return toElement(array, index, array.length);
    }

    static Pointer toElement(boolean[] array, int index) {
        return toElement(array, index, array.length);
    }

    static Pointer toElement(Object[] array, int index) {
        return toElement(array, index, array.length);
    }

    // These leave the check to the JVM, whose compiler makes better code of that than of a test.

    static int loadInt(Pointer pointer) {
        int[] array = (int[]) notNull(pointer).array;
        try {
            return array[pointer.index];
        } catch (ArrayIndexOutOfBoundsException outside) {
            throw pointer.stray();
        }
    }

    static boolean loadBool(Pointer pointer) {
        boolean[] array = (boolean[]) notNull(pointer).array;
        try {
            return array[pointer.index];
        } catch (ArrayIndexOutOfBoundsException outside) {
            throw pointer.stray();
        }
    }

    static Object loadObject(Pointer pointer) {
        Object[] array = (Object[]) notNull(pointer).array;
        try {
            return array[pointer.index];
        } catch (ArrayIndexOutOfBoundsException outside) {
            throw pointer.stray();
        }
    }

    static void store(Pointer pointer, int value) {
        int[] array = (int[]) notNull(pointer).array;
        try {
            array[pointer.index] = value;
        } catch (ArrayIndexOutOfBoundsException outside) {
            throw pointer.stray();
        }
    }

    static void store(Pointer pointer, boolean value) {
        boolean[] array = (boolean[]) notNull(pointer).array;
        try {
            array[pointer.index] = value;
        } catch (ArrayIndexOutOfBoundsException outside) {
            throw pointer.stray();
        }
    }

    static void store(Pointer pointer, Object value) {
        Object[] array = (Object[]) notNull(pointer).array;
        try {
            array[pointer.index] = value;
        } catch (ArrayIndexOutOfBoundsException outside) {
            throw pointer.stray();
        }
    }

    static Pointer offset(Pointer pointer, int elements) {
        return new Pointer(notNull(pointer).array, pointer.index + elements);
    }

    static int distance(Pointer to, Pointer from) {
        if (notNull(to).array != notNull(from).array) {
            throw Failure.of("the two pointers do not point into the same array");
        }
        return to.index - from.index;
    }

    static boolean same(Pointer left, Pointer right) {
        if (left == null || right == null) {
            return left == right;
        }
        return left.array == right.array && left.index == right.index;
    }

    /** C may be given a pointer to any element, or to just past the last one. */
    int indexForC() {
        if (index < 0 || index > Array.getLength(array)) {
            throw stray();
        }
        return index;
    }

    private RuntimeException stray() {
        int length = Array.getLength(array);
        return Failure.of("stray pointer: index " + index + " is out of bounds for length " + length);
    }

    private static Pointer notNull(Pointer pointer) {
        if (pointer == null || pointer.array == null) {
            throw Failure.of("the pointer is null");
        }
        return pointer;
    }
}
