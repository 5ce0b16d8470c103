package jc;

/**
 * A placeholder. For each program the compiler writes this class anew. If some object may be given a
 * field that is in no layout, it has a variable for {@link Slots}, and overrides {@link Obj#slots} and
 * {@link Obj#keepSlots}. Otherwise every object is smaller. It also declares the program's virtual methods.
 */
abstract class Fields extends Obj {}
