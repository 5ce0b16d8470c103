class Main {
    static int move(int discs, int from, int to, int[] pegs) {
        if (discs == 0) return 0;
        int spare = 3 - from - to;
        int before = move(discs - 1, from, spare, pegs);
        pegs[from]--;
        pegs[to]++;
        return before + 1 + move(discs - 1, spare, to, pegs);
    }

    public static void main(String[] args) {
        int size = 10;
        int[] pegs = {size, 0, 0};
        System.out.println(move(size, 0, 2, pegs));
        System.out.println(pegs[2]);
    }
}
