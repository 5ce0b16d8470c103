package jc;

/** The operations on dynamic values, each of which is a Long, a Double, a Boolean or an {@link Obj}. */
final class Dynamic {
    private static final Object VOID = new Immediate("void");

    private Dynamic() {}

    static Object voidValue() {
        return VOID;
    }

    static Object newString(String text) {
        return Str.of(text);
    }

    /** Something to ask for a slot, or to call. If the value is not fit for that, the asking fails. */
    static Fields receiver(Object value) {
        return (Fields) (value instanceof Fields ? value : standIn(kind(value)));
    }

    static Object standIn(String kind) {
        return new Immediate(kind);
    }

    static Object get(Object object, int field, String name) {
        return receiver(object).get(field, name);
    }

    static Object set(Object object, Object value, int field, String name) {
        receiver(object).set(value, field, name);
        return value;
    }

    static Object checkThis(Object self) {
        if (self == null) {
            throw Failure.of("`this` has no value in a plain call");
        }
        return self;
    }

    static boolean ifCondition(Object value) {
        return truth("if", value);
    }

    static boolean whileCondition(Object value) {
        return truth("while", value);
    }

    static Object add(Object left, Object right) {
        if (left instanceof Long && right instanceof Long) {
            return Math.addExact((Long) left, (Long) right);
        }
        return number("+", left, left, right) + number("+", right, left, right);
    }

    static Object subtract(Object left, Object right) {
        if (left instanceof Long && right instanceof Long) {
            return Math.subtractExact((Long) left, (Long) right);
        }
        return number("-", left, left, right) - number("-", right, left, right);
    }

    static Object multiply(Object left, Object right) {
        if (left instanceof Long && right instanceof Long) {
            return Math.multiplyExact((long) (Long) left, (long) (Long) right);
        }
        return number("*", left, left, right) * number("*", right, left, right);
    }

    static Object divide(Object left, Object right) {
        if (left instanceof Long && right instanceof Long) {
            return divideExact((Long) left, (Long) right);
        }
        return number("/", left, left, right) / number("/", right, left, right);
    }

    static long divideExact(long left, long right) {
        if (right == -1 && left == Long.MIN_VALUE) {
            throw Failure.of("integer overflow in `/`");
        }
        return left / right;
    }

    static boolean less(Object left, Object right) {
        if (left instanceof Long && right instanceof Long) {
            return (Long) left < (Long) right;
        }
        return number("<", left, left, right) < number("<", right, left, right);
    }

    static boolean lessOrEqual(Object left, Object right) {
        if (left instanceof Long && right instanceof Long) {
            return (Long) left <= (Long) right;
        }
        return number("<=", left, left, right) <= number("<=", right, left, right);
    }

    static boolean greater(Object left, Object right) {
        if (left instanceof Long && right instanceof Long) {
            return (Long) left > (Long) right;
        }
        return number(">", left, left, right) > number(">", right, left, right);
    }

    static boolean greaterOrEqual(Object left, Object right) {
        if (left instanceof Long && right instanceof Long) {
            return (Long) left >= (Long) right;
        }
        return number(">=", left, left, right) >= number(">=", right, left, right);
    }

    static boolean equal(Object left, Object right) {
        if (left instanceof Long) {
            return right instanceof Long && (long) (Long) left == (Long) right;
        }
        if (left instanceof Double) {
            return right instanceof Double && (double) (Double) left == (Double) right;
        }
        return left == right;
    }

    static boolean same(Object left, Object right) {
        return left == right;
    }

    static boolean and(Object left, Object right) {
        require(isBool(left) && isBool(right), "&&", "two booleans", left, right);
        return (Boolean) left && (Boolean) right;
    }

    static boolean or(Object left, Object right) {
        require(isBool(left) && isBool(right), "||", "two booleans", left, right);
        return (Boolean) left || (Boolean) right;
    }

    static boolean not(Object value) {
        return !truth("!", value);
    }

    static long stringLength(Object text) {
        if (!isString(text)) {
            throw wrongKinds("stringLength", "a string", text);
        }
        return ((Str) text).length();
    }

    static Object subString(Object text, Object from, Object to) {
        if (!(isString(text) && isInt(from) && isInt(to))) {
            throw wrongSlice(text, from, to);
        }
        return slice(text, (Long) from, (Long) to);
    }

    static Object slice(Object text, long from, long to) {
        if (text instanceof Str && 0 <= from && from <= to && to <= ((Str) text).length()) {
            return ((Str) text).slice((int) from, (int) to);
        }
        throw wrongSlice(text, from, to);
    }

    static Object sharedSlice(Object text, long from, long to) {
        if (text instanceof Str && 0 <= from && from < ((Str) text).length() && to == from + 1) {
            return ((Str) text).sharedCharacter((int) from);
        }
        return slice(text, from, to);
    }

    static long headOf(Object text, String message) {
        if (text instanceof Str) {
            return ((Str) text).head;
        }
        throw wrongKind(text, message);
    }

    private static RuntimeException wrongKind(Object value, String message) {
        return Failure.of(message.replace("%", kind(value)));
    }

    static boolean stringEqual(Object left, Object right) {
        require(isString(left) && isString(right), "stringEqual?", "two strings", left, right);
        return ((Str) left).hasSameText((Str) right);
    }

    static Object stringAppend(Object left, Object right) {
        require(isString(left) && isString(right), "stringAppend", "two strings", left, right);
        return ((Str) left).append((Str) right);
    }

    static boolean stringLess(Object left, Object right) {
        require(isString(left) && isString(right), "stringLessThan?", "two strings", left, right);
        return ((Str) left).isBefore((Str) right);
    }

    static boolean instanceOf(Object object, Object constructor) {
        require(isObject(object), "instanceof", "an object first", object, constructor);
        return equal(((Obj) object).find(Obj.CONSTRUCTOR), constructor);
    }

    static Object checkInstance(Object object) {
        if (!isObject(object)) {
            throw wrongKinds("instanceof", "an object first", object, standIn("a closure"));
        }
        return object;
    }

    private static boolean isObject(Object value) {
        return value instanceof Plain || value instanceof Obj && ((Obj) value).isObject();
    }

    static boolean isInt(Object value) {
        return value instanceof Long;
    }

    static boolean isBool(Object value) {
        return value instanceof Boolean;
    }

    static boolean isFloat(Object value) {
        return value instanceof Double;
    }

    static boolean isVoid(Object value) {
        return value == VOID;
    }

    static boolean isString(Object value) {
        return value instanceof Str;
    }

    static boolean isClosure(Object value) {
        return value instanceof Closure && ((Closure) value).isObject();
    }

    static boolean isPlain(Object value) {
        return value instanceof Plain;
    }

    static Object print(Object value) {
        if (value instanceof Str) {
            ((Str) value).print();
        } else if (value instanceof Long) {
            printInteger((Long) value);
        } else if (value instanceof Double) {
            Runtime.write(Doubles.doubleToString((Double) value));
        } else if (value instanceof Boolean) {
            Runtime.write((Boolean) value ? "<true>" : "<false>");
        } else {
            Runtime.write(value.toString());
        }
        return VOID;
    }

    static Object printText(String text) {
        Runtime.write(text);
        return VOID;
    }

    static Object printInteger(long value) {
        Runtime.writeNumber(value, false);
        return VOID;
    }

    static Object readLine() {
        String line = Input.line();
        return line == null ? VOID : Str.of(line);
    }

    private static boolean truth(String operation, Object value) {
        if (!isBool(value)) {
            throw wrongKinds(operation, "a boolean", value);
        }
        return (Boolean) value;
    }

    /** One of the two operands, as a float. */
    private static double number(String operation, Object value, Object left, Object right) {
        if (value instanceof Double) {
            return (Double) value;
        }
        require(value instanceof Long, operation, "two numbers", left, right);
        return (Long) value;
    }

    private static void require(boolean fit, String operation, String needs, Object left, Object right) {
        if (!fit) {
            throw wrongKinds(operation, needs, left, right);
        }
    }

    private static RuntimeException wrongKinds(String operation, String needs, Object... operands) {
        StringBuilder message = new StringBuilder("`" + operation + "` needs " + needs + ", but got ");
        for (int index = 0; index < operands.length; index++) {
            message.append(index == 0 ? "" : index == operands.length - 1 ? " and " : ", ");
            message.append(kind(operands[index]));
        }
        return Failure.of(message.toString());
    }

    private static RuntimeException wrongSlice(Object text, Object from, Object to) {
        if (!(isString(text) && isInt(from) && isInt(to))) {
            return wrongKinds("subString", "a string and two integers", text, from, to);
        }
        return Failure.of("`subString` from " + from + " to " + to
                + " is out of range for a string of length " + ((Str) text).length());
    }

    static String kind(Object value) {
        if (value instanceof Obj) {
            return ((Obj) value).kind();
        }
        return isInt(value) ? "an integer" : isFloat(value) ? "a float" : "a boolean";
    }
}
