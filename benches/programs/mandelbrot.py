def inside(re, im):
    x = y = 0.0
    for _ in range(200):
        x, y = x * x - y * y + re, 2.0 * x * y + im
        if x * x + y * y > 4.0:
            return False
    return True


def main(size):
    cells = range(size)
    print(sum(inside(2.0 * column / size - 1.5, 2.0 * row / size - 1.0) for row in cells for column in cells))


size = 50
main(size)
