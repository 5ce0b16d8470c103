package jc;

import java.util.Arrays;

/** The slots of one object that are not in its layout. */
final class Slots {
    /** The one value of a function outlives a run, but its slots must not. */
    final int run = Runtime.runs;

    private Shape shape = Shape.EMPTY;
    private Object[] values = new Object[4];

    Object find(int field) {
        int position = shape.positionOf(field);
        return position < 0 ? null : values[position];
    }

    void set(int field, Object value) {
        int position = shape.positionOf(field);
        if (position < 0) {
            position = shape.size;
            shape = shape.with(field);
            if (position == values.length) {
                values = Arrays.copyOf(values, 2 * position);
            }
        }
        values[position] = value;
    }
}
