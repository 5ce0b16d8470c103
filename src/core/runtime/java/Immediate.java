package jc;

/** Void; also stands in for a number or a boolean that is used as an object, to word the error. */
final class Immediate extends Fields {
    private final String kind;

    Immediate(String kind) {
        this.kind = kind;
    }

    @Override
    String kind() {
        return kind;
    }

    @Override
    boolean isObject() {
        return false;
    }

    @Override
    public String toString() {
        return "<void>";
    }
}
