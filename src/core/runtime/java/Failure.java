package jc;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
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
    private static final int STATUS = 70;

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

    static int report(Throwable error, Class<?> main) {
        Trace trace = new Trace(error, main);
        if (error instanceof StackOverflowError) {
            trace.keepOnlyTheRecursion();
        }
        printError(trace.place() + ": runtime error: " + describe(error) + "\n" + trace);
        return STATUS;
    }

    /** Only a pipe has no position, and when its reader has left there is nothing to report. */
    static int reportLostOutput() {
        try {
            new FileOutputStream(FileDescriptor.out).getChannel().position();
        } catch (IOException closedPipe) {
            return 0;
        }
        printError(Runtime.file + ": runtime error: cannot write the output\n");
        return STATUS;
    }

    private static void printError(String text) {
        String safe = text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "\ufffd");
        byte[] bytes = safe.getBytes(StandardCharsets.UTF_8);
        System.err.write(bytes, 0, bytes.length);
        System.err.flush();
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
            return describeArithmetic(error.getStackTrace()[0].getMethodName());
        }
        if (error instanceof NoClassDefFoundError) {
            return "the file " + error.getMessage() + ".class is missing; compile the program again";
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

    private static String describeArithmetic(String thrower) {
        switch (thrower) {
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
