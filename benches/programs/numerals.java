class Main {
    static String roman(int n) {
        StringBuilder text = new StringBuilder();
        for (; n >= 100; n -= 100) text.append('C');
        for (; n >= 50; n -= 50) text.append('L');
        for (; n >= 10; n -= 10) text.append('X');
        for (; n >= 5; n -= 5) text.append('V');
        for (; n >= 1; n--) text.append('I');
        return text.toString();
    }

    public static void main(String[] args) {
        int size = 1000;
        int count = 0;
        for (int i = 0; i < size; i++) {
            int n = i % 500;
            if ((roman(n) + " is " + n).equals("CCLXXVIII is 278")) count++;
        }
        System.out.println(count);
    }
}
