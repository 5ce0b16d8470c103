package jc;

/** An object that {@code new} made. Each layout is a subclass of this, or of {@link Constructed}. */
class Plain extends Fields {
    @Override
    final String kind() {
        return "a plain object";
    }

    @Override
    public final String toString() {
        return "<plain-object>";
    }
}
