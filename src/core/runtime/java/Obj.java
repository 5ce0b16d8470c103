package jc;

/**
 * Every dynamic value but a number or a boolean: something that can be asked for a slot, or called.
 *
 * <p>The fields that the compiler foresaw belong to a layout's class, where generated code uses them
 * directly. The others are kept in {@link Slots}, if the program has any (see {@link Fields}).
 */
abstract class Obj {
    /** The number of the slot that {@code new} sets. */
    static final int CONSTRUCTOR = 0;

    Slots slots() {
        return null;
    }

    void keepSlots(Slots slots) {
        throw new AssertionError("the compiler foresaw every field");
    }

    /** How a message speaks of this value. */
    abstract String kind();

    /** Whether this has slots and an identity. */
    boolean isObject() {
        return true;
    }

    /** The slot's value, or null if there is none. */
    Object find(int field) {
        return hasSlots() ? slots().find(field) : null;
    }

    final Object get(int field, String name) {
        Object value = find(field);
        if (value == null) {
            throw missing(name);
        }
        return value;
    }

    void set(Object value, int field, String name) {
        if (!isObject()) {
            throw Failure.of("cannot set the field `" + name + "` of " + kind());
        }
        if (!hasSlots()) {
            keepSlots(new Slots());
        }
        slots().set(field, value);
    }

    private boolean hasSlots() {
        return slots() != null && slots().run == Runtime.runs;
    }

    final RuntimeException missing(String name) {
        return Failure.of(kind() + " has no field `" + name + "`");
    }

    RuntimeException wrongCall(int arguments) {
        return Failure.of("cannot call " + kind());
    }

    // A function overrides the one of these that has its number of arguments.

    Object call(Object self) {
        throw wrongCall(0);
    }

    Object call(Object self, Object a) {
        throw wrongCall(1);
    }

    Object call(Object self, Object a, Object b) {
        throw wrongCall(2);
    }

    Object call(Object self, Object a, Object b, Object c) {
        throw wrongCall(3);
    }

    Object call(Object self, Object a, Object b, Object c, Object d) {
        throw wrongCall(4);
    }

    Object call(Object self, Object a, Object b, Object c, Object d, Object e) {
        throw wrongCall(5);
    }

    Object call(Object self, Object a, Object b, Object c, Object d, Object e, Object f) {
        throw wrongCall(6);
    }

    Object call(Object self, Object a, Object b, Object c, Object d, Object e, Object f, Object g) {
        throw wrongCall(7);
    }

    /** For more arguments than that. The first element is {@code this}. */
    Object call(Object[] all) {
        throw wrongCall(all.length - 1);
    }
}
