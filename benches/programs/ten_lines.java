class Main {
    static int gcd(int a, int b) {
        if (b == 0) return a;
        return gcd(b, a % b);
    }
    public static void main(String[] args) {
        int divisor = gcd(1071, 462);
        System.out.println(divisor);
    }
}
