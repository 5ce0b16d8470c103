class Main {
    static void pack(int[] best, int weight, int value) {
        for (int room = best.length - 1; room >= weight; room--) {
            int packed = best[room - weight] + value;
            if (packed > best[room]) best[room] = packed;
        }
    }

    public static void main(String[] args) {
        int size = 10;
        int[] best = new int[10001];
        for (int item = 0; item < size; item++) pack(best, item * 37 % 401 + 20, item * 91 % 997);
        System.out.println(best[10000]);
    }
}
