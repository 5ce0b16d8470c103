def roman(n):
    text = ""
    for value, letter in ((100, "C"), (50, "L"), (10, "X"), (5, "V"), (1, "I")):
        while n >= value:
            text += letter
            n -= value
    return text


def main(size):
    count = 0
    for i in range(size):
        n = i % 500
        if f"{roman(n)} is {n}" == "CCLXXVIII is 278":
            count += 1
    print(count)


size = 1000
main(size)
