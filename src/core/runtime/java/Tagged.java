package jc;

import java.util.Arrays;

/**
 * Dynamic values without a box, for places that hold sometimes an integer and sometimes a float.
 *
 * <p>Such a value has two halves: a double, which is the number as a float, and a tag, which tells
 * its kind. A method can return only one of them, so it leaves the tag in {@link #tag}, where its
 * caller takes it at once. That needs no lock, since runs take turns.
 *
 * <p>Each operation does the usual cases itself, and leaves the rest, and all errors, to {@link Dynamic}.
 */
final class Tagged {
    /** A tag's low bits. These must agree with passes/dynamic/specialize/forms.rs. */
    private static final int INTEGER = 0, FLOAT = 1, BOOLEAN = 2, OTHER = 3, KIND_BITS = 3;

    /** Marks an integer that a double may not hold exactly. The tag's high bits are what is missing. */
    private static final int LARGE = 4;
    private static final int REST_SHIFT = 3;
    private static final long LEAST_LARGE = 1L << 53;

    /** An OTHER is a position in this list. All but void are on their way to an error, which names just this. */
    private static final String[] OTHERS = {"void", "a string", "a closure", "a primitive", "a plain object"};

    private static int tag;

    private Tagged() {}

    static double join(double value, int valueTag) {
        tag = valueTag;
        return value;
    }

    static int lastTag() {
        return tag;
    }

    static int kindOfTagged(double value, int valueTag) {
        return valueTag & KIND_BITS;
    }

    static double tagInteger(long integer) {
        double value = integer;
        boolean isSmall = -LEAST_LARGE < integer && integer < LEAST_LARGE;
        return join(value, isSmall ? INTEGER : (int) (integer - (long) value) << REST_SHIFT | LARGE);
    }

    static double tagBoolean(boolean truth) {
        return join(truth ? 1 : 0, BOOLEAN);
    }

    static double tagBoxed(Object boxed) {
        if (boxed instanceof Long) {
            return tagInteger((Long) boxed);
        }
        return boxed instanceof Double ? join((Double) boxed, FLOAT) : tagOther(boxed);
    }

    private static double tagOther(Object boxed) {
        if (boxed instanceof Boolean) {
            return tagBoolean((Boolean) boxed);
        }
        return join(Dynamic.isVoid(boxed) ? 0 : Arrays.asList(OTHERS).indexOf(Dynamic.kind(boxed)), OTHER);
    }

    static long untagInteger(double value, int valueTag) {
        return (long) value + (valueTag >> REST_SHIFT);
    }

    static Object boxTagged(double value, int valueTag) {
        switch (valueTag & KIND_BITS) {
            case INTEGER:
                return untagInteger(value, valueTag);
            case FLOAT:
                return value;
            case BOOLEAN:
                return value != 0;
            default:
                return value == 0 ? Dynamic.voidValue() : Dynamic.standIn(OTHERS[(int) value]);
        }
    }

    // Two tags joined by `|` are INTEGER for two small integers, and FLOAT if a float is among such numbers.

    static double addTagged(double left, int leftTag, double right, int rightTag) {
        if (isExact(left + right, leftTag | rightTag)) {
            return join(left + right, leftTag | rightTag);
        }
        return slowly('+', left, leftTag, right, rightTag);
    }

    static double subtractTagged(double left, int leftTag, double right, int rightTag) {
        if (isExact(left - right, leftTag | rightTag)) {
            return join(left - right, leftTag | rightTag);
        }
        return slowly('-', left, leftTag, right, rightTag);
    }

    static double multiplyTagged(double left, int leftTag, double right, int rightTag) {
        if ((leftTag | rightTag) == FLOAT) {
            return join(left * right, FLOAT);
        }
        if (isExact(left * right, leftTag | rightTag)) {
            // No integer is -0.0, and this sum makes it 0.0.
            return join(left * right + 0.0, INTEGER);
        }
        return slowly('*', left, leftTag, right, rightTag);
    }

    static double divideTagged(double left, int leftTag, double right, int rightTag) {
        if ((leftTag | rightTag) == FLOAT) {
            return join(left / right, FLOAT);
        }
        if ((leftTag | rightTag) == INTEGER) {
            return join((long) left / (long) right, INTEGER);
        }
        return slowly('/', left, leftTag, right, rightTag);
    }

    private static boolean isExact(double result, int tags) {
        return tags == FLOAT || tags == INTEGER && Math.abs(result) < LEAST_LARGE;
    }

    private static double slowly(char operator, double left, int leftTag, double right, int rightTag) {
        Object first = boxTagged(left, leftTag);
        Object second = boxTagged(right, rightTag);
        switch (operator) {
            case '+':
                return tagBoxed(Dynamic.add(first, second));
            case '-':
                return tagBoxed(Dynamic.subtract(first, second));
            case '*':
                return tagBoxed(Dynamic.multiply(first, second));
            default:
                return tagBoxed(Dynamic.divide(first, second));
        }
    }

    static boolean lessTagged(double left, int leftTag, double right, int rightTag) {
        return areSmall(leftTag | rightTag)
                ? left < right
                : Dynamic.less(boxTagged(left, leftTag), boxTagged(right, rightTag));
    }

    static boolean lessOrEqualTagged(double left, int leftTag, double right, int rightTag) {
        return areSmall(leftTag | rightTag)
                ? left <= right
                : Dynamic.lessOrEqual(boxTagged(left, leftTag), boxTagged(right, rightTag));
    }

    static boolean greaterTagged(double left, int leftTag, double right, int rightTag) {
        return areSmall(leftTag | rightTag)
                ? left > right
                : Dynamic.greater(boxTagged(left, leftTag), boxTagged(right, rightTag));
    }

    static boolean greaterOrEqualTagged(double left, int leftTag, double right, int rightTag) {
        return areSmall(leftTag | rightTag)
                ? left >= right
                : Dynamic.greaterOrEqual(boxTagged(left, leftTag), boxTagged(right, rightTag));
    }

    private static boolean areSmall(int tags) {
        return (tags & ~FLOAT) == 0;
    }

    /** Neither is an object. */
    static boolean equalTagged(double left, int leftTag, double right, int rightTag) {
        return leftTag == rightTag && left == right;
    }
}
