def word(n):
    if n % 15 == 0:
        return "FizzBuzz"
    if n % 5 == 0:
        return "Buzz"
    if n % 3 == 0:
        return "Fizz"
    return str(n)


def main(size):
    numbers = range(1, size + 1)
    for start in range(0, size, 8192):
        print("\n".join(map(word, numbers[start : start + 8192])))


size = 100
main(size)
