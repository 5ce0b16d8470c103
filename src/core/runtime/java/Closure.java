package jc;

/** A function as a dynamic value. The compiler writes the subclasses. */
abstract class Closure extends Fields {
    abstract String name();

    abstract int arity();

    @Override
    final String kind() {
        return isObject() ? "a closure" : "a primitive";
    }

    @Override
    final RuntimeException wrongCall(int arguments) {
        String wanted = arity() + (arity() == 1 ? " argument" : " arguments");
        return Failure.of("`" + name() + "` takes " + wanted + ", but got " + arguments);
    }

    @Override
    final Object call(Object[] all) {
        if (all.length - 1 != arity()) {
            throw wrongCall(all.length - 1);
        }
        return callWithAll(all);
    }

    /** A function with more arguments than the other {@code call} methods take overrides this. */
    Object callWithAll(Object[] all) {
        throw wrongCall(all.length - 1);
    }

    @Override
    public final String toString() {
        return isObject() ? "<closure>" : "<prim:" + name() + ">";
    }
}
