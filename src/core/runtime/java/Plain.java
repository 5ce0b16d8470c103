package jc;

/** An object that {@code new} made. Each layout is a subclass. */
class Plain extends Fields {
    Object constructor;

    @Override
    final String kind() {
        return "a plain object";
    }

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

    @Override
    public final String toString() {
        return "<plain-object>";
    }
}
