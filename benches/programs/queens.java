class Main {
    static int solutions(int all, int columns, int left, int right) {
        if (columns == all) return 1;
        int count = 0;
        int free = all & ~(columns | left | right);
        while (free != 0) {
            int queen = free & -free;
            free -= queen;
            count += solutions(all, columns | queen, (left | queen) << 1, (right | queen) >> 1);
        }
        return count;
    }

    public static void main(String[] args) {
        int size = 8;
        System.out.println(solutions((1 << size) - 1, 0, 0, 0));
    }
}
