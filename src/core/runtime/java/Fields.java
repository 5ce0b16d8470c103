package jc;

/**
 * A placeholder. For each program the compiler writes this class anew, with a getter and a setter
 * for each slot that some layout has. Those fall back on {@link Obj}, and a layout's class overrides
 * them with plain fields. So a use of a slot is a virtual call, which the JVM caches at each site.
 */
abstract class Fields extends Obj {}
