def describe(text):
    parts = []
    digit, count = text[0], 0
    for character in text:
        if character != digit:
            parts.append("0123"[count] + digit)
            digit, count = character, 0
        count += 1
    parts.append("0123"[count] + digit)
    return "".join(parts)


def term(n):
    return "1" if n == 1 else describe(term(n - 1))


size = 10
print(term(20))
print(sum(len(term(20)) for _ in range(size)))
