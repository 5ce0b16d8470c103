class Main {
    static int[][] multiply(int[][] a, int[][] b) {
        return new int[][] {
            {(a[0][0] * b[0][0] + a[0][1] * b[1][0]) % 10007, (a[0][0] * b[0][1] + a[0][1] * b[1][1]) % 10007},
            {(a[1][0] * b[0][0] + a[1][1] * b[1][0]) % 10007, (a[1][0] * b[0][1] + a[1][1] * b[1][1]) % 10007},
        };
    }

    public static void main(String[] args) {
        int size = 1000;
        int[][] product = {{1, 0}, {0, 1}};
        for (int i = 0; i < size; i++) product = multiply(product, new int[][] {{i % 100, 1}, {1, 0}});
        System.out.println(product[0][0]);
    }
}
