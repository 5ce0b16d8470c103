import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { ADDRESS, inBrowser, open, press, programText, run, showTab, textOf } from "./browser.js";
import { ROOT, jcOn } from "./command.js";

inBrowser("every example gives the command line's output", async (page) => {
  await page.goto(ADDRESS);
  const files = readdirSync(join(ROOT, "examples")).filter((file) =>
    /\.(c4|mini|footle|expr|calc)$/.test(file),
  );
  assert(files.length > 15);
  for (const file of files) {
    const text = readFileSync(join(ROOT, "examples", file), "utf8");
    if (text.includes("extern def")) continue;
    await page.selectOption("#programs", `example:${file}`);
    const words = (await page.inputValue("#arguments")).split(" ").filter(Boolean);
    const expected = jcOn(file, text, "interpret", ["--", ...words], await page.inputValue("#input"));
    assert.deepEqual(
      await run(page),
      { output: expected.stdout, ending: "The program ended with status 0." },
      file,
    );
  }
});

inBrowser("a program gets its input and its arguments, and gives its status", async (page) => {
  await open(page, "mini", "print readString() + readInt() * 2; return 3;");
  await page.fill("#input", "é😀\n21");
  assert.deepEqual(await run(page), { output: "é😀42\n", ending: "The program ended with status 3." });
  await open(page, "expr", "x ^ y");
  await page.fill("#arguments", " x = 2   'y=10'");
  assert.equal((await run(page)).output, "1024\n");
  assert(await page.getByText("has changed since this run").isHidden());
  await page.fill("#arguments", "x=3");
  await page.getByText("has changed since this run").waitFor();
});

inBrowser("errors are worded as on the command line", async (page) => {
  for (const text of ["print 1;\nprint 1 / readInt();", "print 1;\nprint x;"]) {
    const expected = jcOn(await open(page, "mini", text, { input: "0" }), text, "interpret", [], "0");
    assert.deepEqual(await run(page), { output: expected.stdout, ending: expected.stderr.trimEnd() });
  }
});

inBrowser("output comes while the program runs, and Stop ends it, even without a network", async (page) => {
  await open(page, "mini", "int i = 0; while (i < 500) print ++i; while (true) {}");
  for (let round = 0; round < 2; round++) {
    await press(page, "Run");
    await page.locator(".printout", { hasText: "499\n500" }).waitFor();
    await page.context().setOffline(true);
    await press(page, "Stop");
    assert.equal(await textOf(page, ".ending.stopped"), "Stopped.");
  }
});

async function assertLivesOn(page: Page, text: string): Promise<void> {
  assert.equal(await programText(page), text);
  await open(page, "calc", "6 * 7");
  assert.equal((await run(page)).output, "42\n");
}

const FAILURES: [string, string, string, RegExp][] = [
  [
    "an endless loop",
    "mini",
    "\nwhile (true) {}",
    /after 10 seconds. It was at line 2. Perhaps a loop never ends/,
  ],
  [
    "an endless recursion",
    "footle",
    "function f(n) { return f(n) + 1; } f(1);",
    /stack overflow[^]*recursion never ends/,
  ],
  ["a flood of output", "mini", "while (true) print 1;", /printed too much. It was at line 1.*1 MB/],
  ["a flood on one line", "footle", 'while (true) { print("ab"); }', /printed too much/],
  ["a huge array", "c4", "def main() -> int { return len(int[2000000000]); }", /out of memory[^]*256 MB/],
  [
    "an endless list",
    "footle",
    "function N(n) { this.n = n; } var l = 0; while (true) { l = new N(l); }",
    /out of memory[^]*256 MB/,
  ],
  [
    "a C function",
    "c4",
    "extern def abs(int n) -> int;\ndef main() -> int { return abs(1); }",
    /only the `jc` command can link C/,
  ],
];

for (const [name, language, text, message] of FAILURES) {
  inBrowser(`${name} gets a clear message`, async (page) => {
    await open(page, language, text);
    assert.match((await run(page)).ending, message);
    await showTab(page, "Step");
    await assertLivesOn(page, text);
  });
}

const NESTINGS: [string, (levels: number) => string][] = [
  ["calc", (levels) => `${"1+(".repeat(levels)}1${")".repeat(levels)}`],
  ["expr", (levels) => `${"1^".repeat(levels)}1`],
  [
    "c4",
    (levels) =>
      `def f(int n) -> int { return ${"f(".repeat(levels)}1${")".repeat(levels)}; } def main() -> int { return 0; }`,
  ],
  ["mini", (levels) => `${"while (false) ".repeat(levels)}print 1;`],
  ["footle", (levels) => `${"function f() {".repeat(levels / 3)}${"}".repeat(levels / 3)}`],
];

inBrowser("nesting works up to its limit, and beyond it gets a clear message in every view", async (page) => {
  for (const [language, nested] of NESTINGS) {
    await open(page, language, nested(492));
    assert.match((await run(page)).ending, /ended with status 0/, language);
    for (const tab of ["Step", "Parser", "IR", "Bytecode"]) {
      await showTab(page, tab);
      assert.equal(await page.locator(".refusal").count(), 0, `${language}, ${tab}`);
    }
    await open(page, language, nested(30_000));
    assert.match((await run(page)).ending, /500 levels[^]*a browser has less stack/, language);
    for (const tab of ["Step", "Parser", "Tree", "IR", "Bytecode"]) {
      await showTab(page, tab);
      assert.match(await textOf(page, ".refusal"), /500 levels/, `${language}, ${tab}`);
    }
  }
});
