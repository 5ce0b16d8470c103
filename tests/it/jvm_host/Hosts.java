import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Java programs that call {@code Main}. The argument names one. */
final class Hosts {
    private static final PrintStream OUT = System.out;

    public static void main(String[] arguments) throws Exception {
        Hosts.class.getDeclaredMethod(arguments[0]).invoke(null);
        OUT.flush();
    }

    static void mainTwice() {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            OUT.print("hook");
            OUT.flush();
        }));
        for (String input : new String[] {"1\n2\n", "7"}) {
            ByteArrayOutputStream output = new ByteArrayOutputStream();
            System.setOut(new PrintStream(output));
            setInput(input);
            Main.main(new String[0]);
            OUT.print(show(output));
        }
    }

    static void statuses() {
        setInput("2 0 5");
        for (int run = 0; run < 3; run++) {
            ByteArrayOutputStream output = new ByteArrayOutputStream();
            ByteArrayOutputStream errors = new ByteArrayOutputStream();
            System.setOut(new PrintStream(output));
            System.setErr(new PrintStream(errors));
            OUT.print(Main.$run() + show(output) + show(errors) + " ");
        }
    }

    static void failingStream() {
        System.setOut(new PrintStream(new OutputStream() {
            @Override
            public void write(int next) throws IOException {
                throw new IOException();
            }
        }));
        OUT.print(Main.$run() + " " + Main.$run() + " ");
    }

    static void shortThenLongLine() {
        setInput("a\nbb\n");
        OUT.print(" " + Main.$run());
        OUT.print(" " + Main.$run());
    }

    static void runsOnThreads() throws Exception {
        onThreeThreads(number -> Main.$run(), 4);
    }

    static void callsOnThreads() throws Exception {
        Method say = Main.class.getMethod("say", int.class);
        onThreeThreads(number -> say.invoke(null, number), 5000);
    }

    static void inputs() throws Exception {
        for (String input : new String[] {"1\n2\n", "7\n", "8", "9 rest"}) {
            setInput(input);
            OUT.print(Main.class.getMethod("ask").invoke(null) + " ");
        }
        OUT.print(new Scanner(System.in).next());
    }

    private interface Call {
        Object make(int thread) throws Exception;
    }

    private static void onThreeThreads(Call call, int times) throws Exception {
        List<Callable<Object>> tasks = new ArrayList<>();
        for (int thread : new int[] {1, 2, 3}) {
            tasks.add(() -> {
                for (int done = 0; done < times; done++) {
                    call.make(thread);
                }
                return null;
            });
        }
        ExecutorService pool = Executors.newFixedThreadPool(tasks.size());
        List<Future<Object>> results = pool.invokeAll(tasks);
        pool.shutdown();
        for (Future<Object> result : results) {
            result.get();
        }
    }

    private static void setInput(String text) {
        System.setIn(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }

    private static String show(ByteArrayOutputStream bytes) {
        return "[" + bytes.toString().replace('\n', '|') + "]";
    }
}
