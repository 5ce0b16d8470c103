class Main {
    static boolean inside(double re, double im) {
        double x = 0, y = 0;
        for (int step = 0; step < 200; step++) {
            double next = x * x - y * y + re;
            y = 2 * x * y + im;
            x = next;
            if (x * x + y * y > 4) return false;
        }
        return true;
    }

    public static void main(String[] args) {
        int size = 50;
        int count = 0;
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                if (inside(2.0 * column / size - 1.5, 2.0 * row / size - 1.0)) count++;
            }
        }
        System.out.println(count);
    }
}
