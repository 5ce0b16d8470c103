"""Wrong implementations: each is jc, behind a rewrite of the program or with one check missing.

Usage: planted.py FAULT JC FILE, or planted.py alone for the list of faults.
"""

import os
import re
import sys
from collections.abc import Callable

Rewrite = Callable[[str], str]

ATOM = r"\b[\w.]+\b(?!\s*[(\[])"
START = r"(?<![*/%-] )(?<![\w.!-])"


def replacing(pattern: str, replacement: str) -> Rewrite:
    return lambda text: re.sub(pattern, replacement, text)


def to_the_right(operator: str) -> Rewrite:
    pattern = rf"{START}({ATOM}) {operator} ({ATOM}) {operator} ({ATOM})(?! [*/%])"
    return replacing(pattern, rf"\1 {operator} (\2 {operator} \3)")


def leaking(declaration: str) -> Rewrite:
    """A declaration of a name that is known already becomes an assignment."""

    def rewrite(text: str) -> str:
        known: set[str] = set()

        def declare(found: re.Match[str]) -> str:
            is_known = found[0] in known
            known.add(found[0])
            return f"{found[1]} =" if is_known else found[0]

        return re.sub(rf"{declaration} (\w+) =", declare, text)

    return rewrite


SLASH_AS_IN_C = replacing(rf"(?<=[+-] )({ATOM}) / ({ATOM})", r"(\1 / \2)")

# The language, the stage, the fault, and its rewrite or the code of the errors that it overlooks.
FAULTS: list[tuple[str, str, str, Rewrite | str]] = [
    ("c4", "run", "`<=` as `<`", replacing("<=", "<")),
    ("c4", "run", "`-` associates to the right", to_the_right("-")),
    ("c4", "run", "a reference is passed by value", replacing(r"(?<!var )(?<!> )(int|bool)& ", r"\1 ")),
    ("c4", "run", "a reference variable is a copy", replacing(r"var (int|bool)& ", r"var \1 ")),
    ("c4", "run", "`&&` does not short-circuit", replacing("&&", "&")),
    ("c4", "run", "`||` does not short-circuit", replacing(r"\|\|", "|")),
    ("c4", "run", "`continue` as `break`", replacing("continue", "break")),
    ("c4", "run", "an inner scope leaks", leaking("var int")),
    ("c4", "check", "no check of types", "type-mismatch"),
    ("c4", "check", "no check of `break`", "misplaced"),
    ("c4", "check", "no check of redefinition", "redefinition"),
    ("mini", "run", "`>=` as `>`", replacing(">=", ">")),
    ("mini", "run", "`i++` as `++i`", replacing(r"(\w+)\+\+", r"++\1")),
    ("mini", "run", "`/` associates to the right", to_the_right("/")),
    ("mini", "run", "an inner scope leaks", leaking(r"\bint")),
    ("mini", "run", "a loop never ends", replacing(r"while \((\w+) !=", r"while ((\1 = 0) !=")),
    ("mini", "check", "no check of argument counts", "argument-count"),
    ("footle", "run", "`/` at C's level", SLASH_AS_IN_C),
    ("footle", "run", "`-` associates to the right", to_the_right("-")),
    ("footle", "run", "an inner scope leaks", leaking("var")),
    ("footle", "parse", "`/` at C's level", SLASH_AS_IN_C),
    ("footle", "parse", "`==` at C's level", replacing(rf"(?<=[&|] )({ATOM}) == ({ATOM})", r"(\1 == \2)")),
    ("footle", "check", "no check of parameters", "redefinition"),
    ("expr", "parse", "`^` associates to the left", replacing(rf"({ATOM}) \^ ({ATOM}) \^", r"(\1 ^ \2) ^")),
    ("expr", "parse", "a sign is looser than `^`", replacing(rf"-({ATOM}) \^ ({ATOM})", r"-(\1 ^ \2)")),
    ("calc", "parse", "`&` is tighter than `|`", replacing(r"\| (\w+) & (\w+)", r"| (\1 & \2)")),
    ("calc", "run", "`x--` as `--x`", replacing(r"([xyz])--", r"--\1")),
]


def overlook(code: str, jc: str, file: str) -> int:
    with os.popen(f"'{jc}' check --strict --message-format json '{file}' 2>&1") as messages:
        errors = [line for line in messages if '"error"' in line]
    return int(any(f'"{code}"' not in error for error in errors))


def main() -> int:
    if len(sys.argv) == 1:
        for language, stage, name, _ in FAULTS:
            print(language, stage, name, sep="\t")
        return 0
    number, jc, file = sys.argv[1:]
    _, stage, _, fault = FAULTS[int(number)]
    if isinstance(fault, str):
        return overlook(fault, jc, file)
    with open(file, "r+", encoding="utf-8") as program:
        text = fault(program.read())
        program.seek(0)
        program.truncate()
        program.write(text)
    os.execv(jc, [jc, "parse" if stage == "parse" else "interpret", file])


if __name__ == "__main__":
    sys.exit(main())
