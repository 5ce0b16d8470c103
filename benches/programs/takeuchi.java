class Main {
    static int tak(int x, int y, int z) {
        if (y < x) return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
        else return z;
    }

    public static void main(String[] args) {
        int size = 6;
        System.out.println(tak(3 * size, 2 * size, size));
    }
}
