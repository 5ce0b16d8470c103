def sort(numbers, low, high):
    if low >= high:
        return
    pivot = numbers[(low + high) // 2]
    left, right = low, high
    while left <= right:
        while numbers[left] < pivot:
            left += 1
        while numbers[right] > pivot:
            right -= 1
        if left <= right:
            numbers[left], numbers[right] = numbers[right], numbers[left]
            left += 1
            right -= 1
    sort(numbers, low, right)
    sort(numbers, left, high)


def main(size):
    seed = 1
    numbers = [seed := (seed * 1021 + 7) % 2000003 for _ in range(size)]
    sort(numbers, 0, size - 1)
    print(numbers[size // 3])
    print(numbers[size // 2])


size = 1000
main(size)
