class Random:
    def __init__(self):
        self.seed = 1

    def next(self):
        self.seed = (self.seed * 75 + 74) % 65537
        return self.seed


class Total:
    def __init__(self):
        self.value = 0

    def add(self, amount):
        self.value = (self.value + amount) % 1000003


def smaller(a, b):
    return a if a.value < b.value else b


def main(size):
    random, left, right = Random(), Total(), Total()
    for _ in range(size):
        smaller(left, right).add(random.next())
        left.add(1)
        right.add(2)
    print(left.value)
    print(right.value)


size = 1000
main(size)
