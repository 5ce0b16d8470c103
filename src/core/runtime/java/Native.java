package jc;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;

/** Calls C, through the library that jc built and put beside this class. */
final class Native {
    private static boolean loaded;

    private Native() {}

    /** Each argument is an int, a boolean, an int array, a pointer into one, or null. */
    static int call(Object[] arguments, int function) {
        int[] values = new int[arguments.length];
        int[][] arrays = new int[arguments.length][];
        for (int index = 0; index < arguments.length; index++) {
            Object argument = arguments[index];
            if (argument instanceof Integer) {
                values[index] = (Integer) argument;
            } else if (argument instanceof Boolean) {
                values[index] = (Boolean) argument ? 1 : 0;
            } else if (argument instanceof Pointer) {
                arrays[index] = (int[]) ((Pointer) argument).array;
                values[index] = ((Pointer) argument).indexForC();
            } else {
                arrays[index] = (int[]) argument;
            }
        }
        if (!loaded) {
            load();
        }
        Runtime.flush();
        return invoke(function, values, arrays);
    }

    /** Where there is an array, the value is an index into it. */
    private static native int invoke(int function, int[] values, int[][] arrays);

    /** The library may be inside a jar, so it is copied out to be loaded. */
    private static void load() {
        String name = Native.class.getName().replace('.', '/') + ".so";
        try (InputStream library = Native.class.getResourceAsStream("/" + name)) {
            if (library == null) {
                throw Failure.of("the file " + name + " is missing; compile the program again");
            }
            File copy = File.createTempFile("jc-native", ".so");
            try {
                Files.copy(library, copy.toPath(), StandardCopyOption.REPLACE_EXISTING);
                System.load(copy.getAbsolutePath());
            } finally {
                copy.delete();
            }
        } catch (IOException | UnsatisfiedLinkError error) {
            throw Failure.of("cannot load the C functions: " + error.getMessage());
        }
        loaded = true;
    }
}
