import demo.Plain;

/** Calls compiled programs by the signatures that the release gave them. */
final class Caller {
    private Caller() {}

    public static void main(String[] arguments) {
        System.out.println(Plain.twice(4) + " " + Plain.half(5) + " " + Plain.differ(true, false));
        Plain.say(Plain.repeat("ab", 3));
        try {
            System.out.println(Plain.share(1, 0));
        } catch (RuntimeException error) {
            System.out.println("an unchecked exception");
        }

        int[] small = {1};
        int[] large = {8};
        boolean[] flag = {false};
        Cells.inc(small);
        Cells.flip(flag);
        Cells.larger(small, large)[0] = 20;
        System.out.println(Cells.peek(small) + " " + large[0] + " " + flag[0]);

        int[] numbers = {5, 6, 7};
        System.out.println(Cells.last(numbers) + " " + Cells.table(2)[1].length);
        System.out.println(Elements.inc(Elements.at(numbers, 1)) + " " + numbers[1]);
        System.out.println(Pairs.inc(numbers, 2) + " " + Pairs.sum(numbers, 1, 2));
        System.out.println(Lambdas.adder(2).call(3) + " " + Lambdas.apply(Lambdas.adder(4), 5));
        System.out.println(Elements.main());
    }
}
