import demo.Main;
import demo.Main$FnIntToIntEndArray;
import demo.Main$IntRef;
import demo.Main$IntRefArray;
import demo.Main$IntRefRef;
import demo.Main$IntToBool;
import demo.Main$IntToInt;
import demo.Main$IntToIntToInt;
import demo.Main$Java;

/** Calls each function of library.c4. It is compiled once, and run with several programs. */
final class Caller {
    public static void main(String[] arguments) {
        ownMethods();
        returnedFunctions();
        returnedAddresses();
        nestedAddresses();
        nestedFunctions();
    }

    private static void ownMethods() {
        int[] x = {41};
        int[] y = {50};
        boolean[] b = {false};
        Main.inc(x);
        Main.larger(x, y)[0]++;
        show(x[0], y[0], Main.flip(b, 7), b[0], Main.flip((boolean[]) null, 8));
        Main.update(x, (array, n) -> array[1] * n);
        show(x[0], Main.holds(n -> n < 0, 6));
    }

    private static void returnedFunctions() {
        Main$IntToBool test = Main$Java.above(5);
        Main$IntToIntToInt add = Main$Java.adders();
        show(test.call(5), Main.holds(test, 6), add.call(3).call(4));
        show(Main.same(test, test), Main$Java.sameAdders(add, add), Main$Java.sameAdders(add, a -> b -> 0));
    }

    private static void returnedAddresses() {
        int[] x = {7};
        Main$IntRef six = Main$Java.kept(6);
        Main$Java.larger(six, Main$IntRef.of(x)).set(0, 9);
        show(x[0], six.get(0), Main$Java.truth(true).get(0));
    }

    private static void nestedAddresses() {
        int[] x = {1};
        Main$IntRefRef p = Main$IntRefRef.of(Main$IntRef.of(x));
        Main$IntToInt later = Main$Java.adderThrough(p);
        later.call(10);
        Main$Java.aim(p, Main$IntRef.of(100));
        show(x[0], later.call(1), p.get(0).get(0));

        Main$IntRefArray all = Main$IntRefArray.of(Main$IntRef.of(x), p.get(0));
        all.set(0, Main$IntRef.of(2));
        show(all.length(), Main$Java.total(all));
    }

    private static void nestedFunctions() {
        Main$FnIntToIntEndArray steps = Main$FnIntToIntEndArray.of(n -> n + 1, n -> n * n);
        show(Main$Java.chain(steps, 2), steps.get(1).call(5), Main$Java.given(f -> f.call(4)));
        show(Main$Java.visit(r -> {
            r.set(0, r.get(0) + 1);
            return 0;
        }));
    }

    private static void show(Object... values) {
        System.out.println(java.util.Arrays.toString(values));
    }
}
