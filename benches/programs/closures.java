import java.util.function.IntUnaryOperator;

class Main {
    static IntUnaryOperator adder(int n) {
        return x -> x + n;
    }

    static IntUnaryOperator compose(IntUnaryOperator f, IntUnaryOperator g) {
        return x -> g.applyAsInt(f.applyAsInt(x));
    }

    static int repeat(IntUnaryOperator f, int times, int x) {
        for (; times > 0; times--) x = f.applyAsInt(x);
        return x;
    }

    public static void main(String[] args) {
        int size = 1000;
        IntUnaryOperator shrink = x -> x - x / 8;
        int value = 0;
        for (int i = 0; i < size; i++) value = repeat(compose(adder(i), shrink), 10, value);
        System.out.println(value);
    }
}
