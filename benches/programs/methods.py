class Constant:
    def __init__(self, value):
        self.value = value

    def at(self, x):
        return self.value


class Variable:
    def at(self, x):
        return x


class Sum:
    def __init__(self, left, right):
        self.left, self.right = left, right

    def at(self, x):
        return self.left.at(x) + self.right.at(x)


class Distance:
    def __init__(self, left, right):
        self.left, self.right = left, right

    def at(self, x):
        return abs(self.left.at(x) - self.right.at(x))


def formula(depth):
    if depth == 0:
        return Variable()
    if depth == 1:
        return Constant(7)
    return Distance(Sum(formula(depth - 1), Constant(depth)), formula(depth - 2))


size = 100
print(sum(map(formula(10).at, range(size))))
