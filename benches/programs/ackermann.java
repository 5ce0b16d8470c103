class Main {
    static int ackermann(int m, int n) {
        if (m == 0) return n + 1;
        if (n == 0) return ackermann(m - 1, 1);
        return ackermann(m - 1, ackermann(m, n - 1));
    }

    public static void main(String[] args) {
        int size = 1;
        int total = 0;
        for (int i = 0; i < size; i++) total += ackermann(3, 7 + i % 2);
        System.out.println(total);
    }
}
