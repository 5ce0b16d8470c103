package jc;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;

/** Calls C, through the library that jc built and put beside this class. */
final class Native {
    private static final int ERROR_STATUS = 70;

    /** How a call may end without a result, as in the glue's output.h. */
    private static final int FAILED = 1, READER_LEFT = 2;

    private static volatile boolean loaded;

    /** Keeps the name that a copy was loaded by from passing to another file. */
    private static InputStream openCopy;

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
        return invoke(function, values, arrays, Runtime.descriptor != null);
    }

    /** Where there is an array, the value is an index into it. */
    private static native int invoke(int function, int[] values, int[][] arrays, boolean ownsProcess);

    /** The glue calls this in place of giving a result. */
    private static void fail(int outcome, String message) {
        if (outcome == FAILED) {
            throw Failure.of(message);
        }
        if (Runtime.descriptor == null) {
            throw Failure.of("cannot write the output");
        }
        if (outcome != READER_LEFT) {
            Failure.reportLostOutput();
        }
        System.exit(outcome == READER_LEFT ? 0 : ERROR_STATUS);
    }

    private static synchronized void load() {
        if (loaded) {
            return;
        }
        String name = Native.class.getName().replace('.', '/') + ".so";
        URL library = Native.class.getResource("/" + name);
        if (library == null) {
            throw Failure.of("the file " + name + " is missing; compile the program again");
        }
        try {
            if (!loadInPlace(library)) {
                loadCopy("/" + name);
            }
        } catch (IOException | UnsatisfiedLinkError error) {
            throw Failure.of("cannot load the C functions: " + error.getMessage());
        }
        loaded = true;
    }

    /** A file can be loaded only once, so each of a host's own class loaders needs a copy. */
    private static boolean loadInPlace(URL library) {
        boolean isOnClassPath = Native.class.getClassLoader() == ClassLoader.getSystemClassLoader();
        if (!isOnClassPath || !library.getProtocol().equals("file")) {
            return false;
        }
        try {
            System.load(new File(library.toURI()).getPath());
            return true;
        } catch (URISyntaxException | IllegalArgumentException | UnsatisfiedLinkError perhapsNoexec) {
            return false;
        }
    }

    private static void loadCopy(String resource) throws IOException {
        String name = temporaryFolderName();
        Path folder = isAscii(name) || !name.equals(System.getenv("TMPDIR")) ? Paths.get(name) : exactTmpdir(name);
        Path copy;
        try {
            copy = Files.createTempFile(folder, "jc-", ".so");
        } catch (IOException error) {
            String fault = Files.exists(folder) ? "cannot be written to" : "does not exist";
            throw unusable(name, fault, "one that can be written to");
        }
        try {
            try (InputStream from = Native.class.getResourceAsStream(resource);
                    OutputStream to = Files.newOutputStream(copy)) {
                byte[] bytes = new byte[1 << 15];
                for (int count = from.read(bytes); count >= 0; count = from.read(bytes)) {
                    to.write(bytes, 0, count);
                }
            }
            String path = isAscii(name) ? copy.toAbsolutePath().toString() : descriptorPath(copy);
            // On a file system that is mounted noexec, no file is executable, whatever its mode.
            if (new File(path).setExecutable(true) && !new File(path).canExecute()) {
                throw unusable(name, "is mounted `noexec`", "one from which programs may run");
            }
            System.load(path);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    /** Java itself pays TMPDIR no heed. A folder that was named with -Djava.io.tmpdir wins. */
    private static String temporaryFolderName() {
        String chosen = System.getProperty("java.io.tmpdir");
        String variable = System.getenv("TMPDIR");
        return chosen.equals("/tmp") && variable != null && !variable.isEmpty() ? variable : chosen;
    }

    private static RuntimeException unusable(String folder, String fault, String better) {
        return Failure.of("the temporary folder " + folder + " " + fault + "; set `TMPDIR` to " + better);
    }

    private static boolean isAscii(String text) {
        return StandardCharsets.US_ASCII.newEncoder().canEncode(text);
    }

    /** A string loses the bytes that are not in the locale's encoding, but a path made from a URI keeps them. */
    private static Path exactTmpdir(String name) throws IOException {
        byte[] environment = Files.readAllBytes(Paths.get("/proc/self/environ"));
        String variables = "\0" + new String(environment, StandardCharsets.ISO_8859_1);
        int start = variables.indexOf("\0TMPDIR=") + "\0TMPDIR=".length();
        StringBuilder uri = new StringBuilder(name.startsWith("/") ? "file://" : "file:///proc/self/cwd/");
        for (char next : variables.substring(start, variables.indexOf('\0', start)).toCharArray()) {
            uri.append(next == '/' ? "/" : String.format("%%%02x", (int) next));
        }
        return Paths.get(URI.create(uri.toString()));
    }

    /** Gives a name in ASCII for the file. It deletes the file's own, which Java would go back to. */
    private static String descriptorPath(Path file) throws IOException {
        openCopy = Files.newInputStream(file);
        try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(Paths.get("/proc/self/fd"))) {
            for (Path descriptor : descriptors) {
                if (Files.exists(descriptor) && Files.isSameFile(descriptor, file)) {
                    Files.delete(file);
                    return descriptor.toString();
                }
            }
        }
        throw new IOException("Java cannot name the temporary folder");
    }
}
