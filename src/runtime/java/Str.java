package jc;

import java.util.ArrayDeque;

/** A string object. One that is built piece by piece, at either end, takes linear time. */
final class Str extends Fields {
    private static final int SHORT = 32;

    /** The text of each ASCII character, since a walk along a string takes them one by one. */
    private static final String[] CHARACTERS = new String[128];

    /** The text; a builder that starts with it, and that longer strings may share; or two halves. */
    private Object content;
    private final int units;
    private int codePoints;

    Str(String text) {
        this(text, text.length(), -1);
    }

    private Str(Object content, int units, int codePoints) {
        this.content = content;
        this.units = units;
        this.codePoints = codePoints;
    }

    Str append(Str right) {
        int total = units + right.units;
        if (total < 0) {
            throw new OutOfMemoryError();
        }
        // Once the length is known it is kept up, as a loop may ask for it each time round.
        boolean counts = codePoints >= 0 && (right.codePoints >= 0 || right.units <= SHORT);
        return new Str(joinedWith(right), total, counts ? codePoints + right.length() : -1);
    }

    private Object joinedWith(Str right) {
        if (right.units <= SHORT) {
            if (content instanceof StringBuilder && ((StringBuilder) content).length() == units) {
                return ((StringBuilder) content).append(right.toString());
            }
            if (units + right.units <= SHORT) {
                return toString().concat(right.toString());
            }
            if (units <= SHORT) {
                return new StringBuilder(toString()).append(right.toString());
            }
        }
        return new Str[] {this, right};
    }

    /** In code points. */
    int length() {
        if (codePoints < 0) {
            codePoints = toString().codePointCount(0, units);
        }
        return codePoints;
    }

    Str slice(int from, int to) {
        String text = toString();
        int start = length() == units ? from : text.offsetByCodePoints(0, from);
        int end = length() == units ? to : text.offsetByCodePoints(start, to - from);
        char first = end - start == 1 ? text.charAt(start) : Character.MAX_VALUE;
        if (first >= CHARACTERS.length) {
            return new Str(text.substring(start, end), end - start, to - from);
        }
        if (CHARACTERS[first] == null) {
            CHARACTERS[first] = String.valueOf(first);
        }
        return new Str(CHARACTERS[first], 1, 1);
    }

    /** By code point, which is not the order of Java's UTF-16 units. */
    boolean isBefore(Str other) {
        String left = toString();
        String right = other.toString();
        for (int index = 0; index < Math.min(units, other.units); index++) {
            if (left.charAt(index) != right.charAt(index)) {
                return left.codePointAt(index) < right.codePointAt(index);
            }
        }
        return units < other.units;
    }

    @Override
    String kind() {
        return "a string";
    }

    @Override
    public String toString() {
        return content instanceof String ? (String) content : flatten();
    }

    /** Fills from the end, so that a string grown at its end needs no deep stack. */
    private String flatten() {
        if (content instanceof StringBuilder) {
            content = ((StringBuilder) content).substring(0, units);
            return (String) content;
        }
        char[] text = new char[units];
        int end = units;
        ArrayDeque<Str> pending = new ArrayDeque<>();
        pending.push(this);
        while (!pending.isEmpty()) {
            Str next = pending.pop();
            for (; next.content instanceof Str[]; next = ((Str[]) next.content)[1]) {
                pending.push(((Str[]) next.content)[0]);
            }
            end -= next.units;
            next.toString().getChars(0, next.units, text, end);
        }
        content = new String(text);
        return (String) content;
    }
}
