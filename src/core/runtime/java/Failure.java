package jc;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * A run-time error, and how one is reported.
 *
 * <p>Generated code leaves every check that it can to the JVM, so this class also words the JVM's
 * own exceptions in the program's terms.
 */
final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Control characters, and those that reorder text: a terminal would obey them. */
    private static final String UNSAFE =
            "[\\p{Cc}\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069&&[^\\n\\t]]";

    private Failure(String message) {
        super(message);
    }

    /** The general result type saves the verifier from loading this class at start-up. */
    static RuntimeException of(String message) {
        return new Failure(message);
    }

    static RuntimeException notACharacter(int codePoint) {
        return of(codePoint + " is not the code of a character");
    }

    static void report(Throwable error, Class<?> main) {
        String place = Runtime.file;
        String calls = "";
        try {
            Trace trace = new Trace(error, main);
            if (error instanceof StackOverflowError) {
                trace.keepOnlyTheRecursion();
            }
            place = trace.place();
            calls = trace.toString();
        } catch (LinkageError | OutOfMemoryError noTrace) {
            // The message is worth having without one.
        }
        printError(place + ": runtime error: " + describe(error) + "\n" + calls);
    }

    static void reportLostOutput() {
        printError(Runtime.file + ": runtime error: cannot write the output\n");
    }

    private static void printError(String text) {
        byte[] bytes = text.replaceAll(UNSAFE, "\ufffd").getBytes(StandardCharsets.UTF_8);
        if (Runtime.descriptor == null) {
            System.err.write(bytes, 0, bytes.length);
            System.err.flush();
            return;
        }
        FileOutputStream errors = new FileOutputStream(FileDescriptor.err);
        try {
            try {
                errors.write(bytes);
            } catch (IOException perhapsNotBlocking) {
                Machine.writeAll(errors.getChannel(), ByteBuffer.wrap(bytes));
            }
        } catch (IOException unwritable) {
            // The status still tells.
        }
    }

    private static String describe(Throwable error) {
        if (error instanceof StackOverflowError) {
            return "stack overflow: the recursion is too deep";
        }
        if (error instanceof OutOfMemoryError) {
            return "out of memory";
        }
        if (error instanceof NullPointerException) {
            return "this function value was never set";
        }
        if (error instanceof ArithmeticException) {
            return describeArithmetic(error.getStackTrace());
        }
        if (error instanceof NoClassDefFoundError && error.getCause() instanceof ClassNotFoundException) {
            return "the file " + error.getMessage() + ".class is missing; compile the program again";
        }
        if (error instanceof LinkageError && !(error instanceof UnsatisfiedLinkError)) {
            return "a class file is damaged or belongs to another program; compile the program again";
        }
        // Java 8 leaves out an array's length; later versions give every number.
        List<String> numbers = numbersIn(String.valueOf(error.getMessage()));
        if (error instanceof ArrayIndexOutOfBoundsException) {
            return "index" + optional(" ", numbers, 0) + " is out of bounds"
                    + optional(" for an array of length ", numbers, 1);
        }
        if (error instanceof NegativeArraySizeException) {
            return "array length" + optional(" ", numbers, 0) + " is negative";
        }
        return String.valueOf(error.getMessage());
    }

    /** Hot code may throw an exception that HotSpot made beforehand, with no trace. */
    private static String describeArithmetic(StackTraceElement[] frames) {
        if (frames.length == 0) {
            return "division by zero, or integer overflow";
        }
        switch (frames[0].getMethodName()) {
            case "addExact":
                return "integer overflow in `+`";
            case "subtractExact":
                return "integer overflow in `-`";
            case "multiplyExact":
                return "integer overflow in `*`";
            default:
                return "division by zero";
        }
    }

    private static List<String> numbersIn(String message) {
        List<String> numbers = new ArrayList<>();
        for (String word : message.split(" ")) {
            if (word.matches("-?[0-9]+")) {
                numbers.add(word);
            }
        }
        return numbers;
    }

    private static String optional(String prefix, List<String> numbers, int index) {
        return index < numbers.size() ? prefix + numbers.get(index) : "";
    }
}
