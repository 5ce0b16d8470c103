class Main {
    public static void main(String[] args) {
        int size = 100;
        StringBuilder buffer = new StringBuilder();
        for (int i = 1; i <= size; i++) {
            if (i % 15 == 0) buffer.append("FizzBuzz");
            else if (i % 5 == 0) buffer.append("Buzz");
            else if (i % 3 == 0) buffer.append("Fizz");
            else buffer.append(i);
            buffer.append('\n');
            if (buffer.length() > 1 << 16) {
                System.out.print(buffer);
                buffer.setLength(0);
            }
        }
        System.out.print(buffer);
    }
}
