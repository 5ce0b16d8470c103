class Main {
    static void sort(int[] numbers, int low, int high) {
        if (low >= high) return;
        int pivot = numbers[low + (high - low) / 2];
        int left = low, right = high;
        while (left <= right) {
            while (numbers[left] < pivot) left++;
            while (numbers[right] > pivot) right--;
            if (left <= right) {
                int first = numbers[left];
                numbers[left++] = numbers[right];
                numbers[right--] = first;
            }
        }
        sort(numbers, low, right);
        sort(numbers, left, high);
    }

    public static void main(String[] args) {
        int size = 1000;
        int[] numbers = new int[size];
        int seed = 1;
        for (int i = 0; i < size; i++) numbers[i] = seed = (seed * 1021 + 7) % 2000003;
        sort(numbers, 0, size - 1);
        System.out.println(numbers[size / 3]);
        System.out.println(numbers[size / 2]);
    }
}
