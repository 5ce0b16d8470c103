def multiply(left, right):
    (a, b), (c, d) = left
    (e, f), (g, h) = right
    return [
        [(a * e + b * g) % 10007, (a * f + b * h) % 10007],
        [(c * e + d * g) % 10007, (c * f + d * h) % 10007],
    ]


def main(size):
    product = [[1, 0], [0, 1]]
    for i in range(size):
        product = multiply(product, [[i % 100, 1], [1, 0]])
    print(product[0][0])


size = 1000
main(size)
