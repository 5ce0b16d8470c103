package jc;

import java.util.ArrayDeque;

/** A string object. Joining long ones copies nothing until the text is needed. */
final class Str extends Fields {
    private static final int SHORT = 32;

    /** The text, or the pair of such contents that it joins. */
    private Object content;
    private final int units;
    private int codePoints = -1;

    Str(String text) {
        this(text, text.length());
    }

    private Str(Object content, int units) {
        this.content = content;
        this.units = units;
    }

    Str append(Str right) {
        if (units + right.units < 0) {
            throw new OutOfMemoryError();
        }
        if (units + right.units <= SHORT) {
            return new Str(toString().concat(right.toString()));
        }
        Str joined = new Str(new Object[] {content, right.content}, units + right.units);
        if (codePoints >= 0) {
            joined.codePoints = codePoints + right.length();
        }
        return joined;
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
        if (length() == units) {
            return new Str(text.substring(from, to));
        }
        int start = text.offsetByCodePoints(0, from);
        return new Str(text.substring(start, text.offsetByCodePoints(start, to - from)));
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
        char[] text = new char[units];
        int end = units;
        ArrayDeque<Object> pending = new ArrayDeque<>();
        pending.push(content);
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            for (; next instanceof Object[]; next = ((Object[]) next)[1]) {
                pending.push(((Object[]) next)[0]);
            }
            String piece = (String) next;
            end -= piece.length();
            piece.getChars(0, piece.length(), text, end);
        }
        content = new String(text);
        return (String) content;
    }
}
