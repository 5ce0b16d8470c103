class Main {
    static final class Random {
        int seed = 1;

        int next() { return seed = (seed * 75 + 74) % 65537; }
    }

    static final class Total {
        int value;

        void add(int amount) { value = (value + amount) % 1000003; }
    }

    static Total smaller(Total a, Total b) {
        return a.value < b.value ? a : b;
    }

    public static void main(String[] args) {
        int size = 1000;
        Random random = new Random();
        Total left = new Total(), right = new Total();
        for (int i = 0; i < size; i++) {
            smaller(left, right).add(random.next());
            left.add(1);
            right.add(2);
        }
        System.out.println(left.value);
        System.out.println(right.value);
    }
}
