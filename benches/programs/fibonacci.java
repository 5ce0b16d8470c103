class Main {
    static int fibonacci(int n) {
        return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
    }

    public static void main(String[] args) {
        int size = 20;
        System.out.println(fibonacci(size));
    }
}
