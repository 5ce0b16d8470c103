class Main {
    static int steps(int n) {
        int count = 0;
        while (n != 1) {
            n = n % 2 == 0 ? n / 2 : 3 * n + 1;
            count++;
        }
        return count;
    }

    public static void main(String[] args) {
        int size = 1000;
        int total = 0;
        for (int i = 0; i < size; i++) total += steps(i % 100000 + 1);
        System.out.println(total);
    }
}
