package jc;

/** A plain object in a program that may look at its {@code constructor}. */
class Constructed extends Plain {
    Object constructor;

    @Override
    final Object find(int field) {
        return field == CONSTRUCTOR ? constructor : super.find(field);
    }

    @Override
    final void set(Object value, int field, String name) {
        if (field == CONSTRUCTOR) {
            constructor = value;
        } else {
            super.set(value, field, name);
        }
    }
}
