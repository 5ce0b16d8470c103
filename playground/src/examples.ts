// The programs of the project's `examples` folder, and an empty one in each language.

import { type Language, type Program, programFrom } from "./program";

// The one that calls C is left out, as it could not run.
const FILES = import.meta.glob<string>(
  ["../../examples/*.{c4,mini,footle,expr,calc}", "!../../examples/c_function.c4"],
  { query: "?raw", import: "default", eager: true },
);

/** The others give their input in comments, which Expr and Calc lack. */
const GIVEN: Record<string, Partial<Program>> = {
  "distance.expr": { arguments: "p[0].x=1 p[0].y=2 p[1].x=4 p[1].y=6" },
  "quadratic.expr": { arguments: "a=1 b=-3 c=2" },
  "larger.calc": { input: "3 8\n" },
};

const STARTS: Record<Language, Partial<Program>> = {
  c4: { text: "def main() -> int {\n  print(6 * 7);\n  return 0;\n}\n" },
  mini: { text: 'print "Hello, world!";\n' },
  footle: { text: 'print("Hello, world!\\n");\n' },
  expr: { text: "2 * x + 1\n", arguments: "x=3" },
  calc: { text: "1 + 2 * 3\n" },
};

export const EXAMPLES: Program[] = Object.entries(FILES).flatMap(([path, text]) => {
  const file = path.slice(path.lastIndexOf("/") + 1);
  const [name, language] = file.split(".");
  const input = [...text.matchAll(/\/\/ input: (.*)/g)].map((comment) => `${comment[1]}\n`).join("");
  return programFrom({ name, language, text, input, ...GIVEN[file] }) ?? [];
});

export function newProgram(language: Language): Program {
  return {
    name: "program",
    language,
    text: "",
    input: "",
    arguments: "",
    strict: false,
    ...STARTS[language],
  };
}

/** Short, and with something to see in every view. */
export const FIRST_PROGRAM: Program = EXAMPLES.find((example) => example.name === "gcd") ?? newProgram("c4");
