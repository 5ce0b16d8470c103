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

    /** Only a Java caller can pass null. */
    static Pointer toCell(Object cell) {
        return cell == null ? null : new Pointer(cell, 0);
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

    // These take a pointer's two halves. They leave the checks to the JVM, which compiles its own best.

    static int load(int[] array, int index) {
        try {
            return array[index];
        } catch (NullPointerException | ArrayIndexOutOfBoundsException outside) {
            throw stray(array, index);
        }
    }

    static boolean load(boolean[] array, int index) {
        try {
            return array[index];
        } catch (NullPointerException | ArrayIndexOutOfBoundsException outside) {
            throw stray(array, index);
        }
    }

    static Object load(Object[] array, int index) {
        try {
            return array[index];
        } catch (NullPointerException | ArrayIndexOutOfBoundsException outside) {
            throw stray(array, index);
        }
    }

    static void store(int[] array, int index, int value) {
        try {
            array[index] = value;
        } catch (NullPointerException | ArrayIndexOutOfBoundsException outside) {
            throw stray(array, index);
        }
    }

    static void store(boolean[] array, int index, boolean value) {
        try {
            array[index] = value;
        } catch (NullPointerException | ArrayIndexOutOfBoundsException outside) {
            throw stray(array, index);
        }
    }

    static void store(Object[] array, int index, Object value) {
        try {
            array[index] = value;
        } catch (NullPointerException | ArrayIndexOutOfBoundsException outside) {
            throw stray(array, index);
        }
    }

    static int distance(Object toArray, int to, Object fromArray, int from) {
        if (toArray == null || toArray != fromArray) {
            throw toArray == null || fromArray == null
                    ? nullPointer()
                    : Failure.of("the two pointers do not point into the same array");
        }
        return to - from;
    }

    static Pointer offset(Pointer pointer, int elements) {
        if (pointer == null) {
            throw nullPointer();
        }
        return new Pointer(pointer.array, pointer.index + elements);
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
            throw stray(array, index);
        }
        return index;
    }

    private static RuntimeException stray(Object array, int index) {
        if (array == null) {
            return nullPointer();
        }
        int length = Array.getLength(array);
        return Failure.of("stray pointer: index " + index + " is out of bounds for length " + length);
    }

    private static RuntimeException nullPointer() {
        return Failure.of("the pointer is null");
    }
}
