package jc;

import java.util.HashMap;
import java.util.Map;

/**
 * The order of some slots. Objects that gained the same slots in the same order share one.
 *
 * <p>Shapes need no lock: Java code can call no function that has objects, and runs take turns.
 */
final class Shape {
    static final Shape EMPTY = new Shape(null, -1);

    final int size;
    private final Shape parent;
    private final int lastField;

    /**
     * Pairs of a field and its position plus one, by open addressing. A shape lends its table to
     * its first child, so positions from {@code size} on belong to descendants.
     */
    private final int[] table;

    private Shape firstChild;
    private Map<Integer, Shape> otherChildren;

    private Shape(Shape parent, int lastField) {
        this.parent = parent;
        this.lastField = lastField;
        size = parent == null ? 0 : parent.size + 1;
        if (parent != null && parent.firstChild == null && 4 * size <= parent.table.length) {
            table = parent.table;
            enter(this);
        } else {
            table = new int[8 * Integer.highestOneBit(size + 2)];
            for (Shape shape = this; shape.parent != null; shape = shape.parent) {
                enter(shape);
            }
        }
    }

    /** The position of the field's value, or -1. */
    int positionOf(int field) {
        int position = table[entry(field) + 1] - 1;
        return position < size ? position : -1;
    }

    Shape with(int field) {
        if (firstChild == null) {
            firstChild = new Shape(this, field);
        }
        if (firstChild.lastField == field) {
            return firstChild;
        }
        if (otherChildren == null) {
            otherChildren = new HashMap<>();
        }
        Shape child = otherChildren.get(field);
        if (child == null) {
            child = new Shape(this, field);
            otherChildren.put(field, child);
        }
        return child;
    }

    private void enter(Shape shape) {
        int entry = entry(shape.lastField);
        table[entry] = shape.lastField;
        table[entry + 1] = shape.size;
    }

    /** The field's entry, or the free one where it would go. */
    private int entry(int field) {
        int mask = table.length - 1;
        int entry = 2 * field & mask;
        while (table[entry] != field && table[entry + 1] != 0) {
            entry = entry + 2 & mask;
        }
        return entry;
    }
}
