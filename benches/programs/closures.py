def adder(n):
    return lambda x: x + n


def compose(f, g):
    return lambda x: g(f(x))


def repeat(f, times, x):
    for _ in range(times):
        x = f(x)
    return x


def shrink(x):
    return x - x // 8


def main(size):
    value = 0
    for i in range(size):
        value = repeat(compose(adder(i), shrink), 10, value)
    print(value)


size = 1000
main(size)
