def pack(best, weight, value):
    for room in range(len(best) - 1, weight - 1, -1):
        packed = best[room - weight] + value
        if packed > best[room]:
            best[room] = packed


def main(size):
    best = [0] * 10001
    for item in range(size):
        pack(best, item * 37 % 401 + 20, item * 91 % 997)
    print(best[10000])


size = 10
main(size)
