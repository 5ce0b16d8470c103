package jc;

import java.util.ArrayDeque;

/** A string object. One that is built piece by piece, at either end, takes linear time. */
final class Str extends Fields {
    private static final int SHORT = 32;

    /** The text of each ASCII character, since a walk along a string takes them one by one. */
    private static final String[] CHARACTERS = new String[128];

    static {
        for (char character = 0; character < CHARACTERS.length; character++) {
            CHARACTERS[character] = String.valueOf(character);
        }
    }

    /** The text; a builder that starts with it, and that longer strings may share; or two halves. */
    private Object content;
    private final int units;
    private int codePoints;

    /** The last code point looked for and its offset, where some take two units. A walk goes on from there. */
    private int[] walked;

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
            CharSequence text = characters();
            codePoints = text instanceof String
                    ? ((String) text).codePointCount(0, units)
                    : ((StringBuilder) text).codePointCount(0, units);
        }
        return codePoints;
    }

    Str slice(int from, int to) {
        CharSequence text = characters();
        int start = length() == units ? from : offsetOf(from);
        int end = length() == units ? to : offsetOf(to);
        char first = end - start == 1 ? text.charAt(start) : Character.MAX_VALUE;
        if (first >= CHARACTERS.length) {
            return new Str(text.subSequence(start, end).toString(), end - start, to - from);
        }
        return new Str(CHARACTERS[first], 1, 1);
    }

    private int offsetOf(int codePoint) {
        if (units <= SHORT) {
            return Character.offsetByCodePoints(characters(), 0, codePoint);
        }
        if (walked == null || codePoint < walked[0] / 2) {
            walked = new int[2];
        }
        walked[1] = Character.offsetByCodePoints(characters(), walked[1], codePoint - walked[0]);
        walked[0] = codePoint;
        return walked[1];
    }

    boolean hasSameText(Str other) {
        return units == other.units && toString().equals(other.toString());
    }

    /** By code point, which is not the order of Java's UTF-16 units. */
    boolean isBefore(Str other) {
        CharSequence left = characters();
        CharSequence right = other.characters();
        for (int index = 0; index < Math.min(units, other.units); index++) {
            if (left.charAt(index) != right.charAt(index)) {
                return Character.codePointAt(left, index) < Character.codePointAt(right, index);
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
        if (!(content instanceof String)) {
            content = characters().subSequence(0, units).toString();
        }
        return (String) content;
    }

    /** The text, perhaps with more after it. */
    private CharSequence characters() {
        if (content instanceof String) {
            return (String) content;
        }
        return content instanceof StringBuilder ? (StringBuilder) content : flatten();
    }

    /** Keeps a list of the pieces to come, as recursion would overflow on a long chain. */
    private StringBuilder flatten() {
        StringBuilder text = new StringBuilder(units);
        ArrayDeque<Str> pending = new ArrayDeque<>();
        pending.push(this);
        while (!pending.isEmpty()) {
            Str next = pending.pop();
            for (; next.content instanceof Str[]; next = ((Str[]) next.content)[0]) {
                pending.push(((Str[]) next.content)[1]);
            }
            text.append(next.toString());
        }
        content = text;
        return text;
    }
}
