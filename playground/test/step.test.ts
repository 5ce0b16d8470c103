import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { inBrowser, open, press, settled, showTab, textOf } from "./browser.js";

async function go(page: Page, ...buttons: string[]): Promise<void> {
  for (const name of buttons) {
    await press(page, name);
    await settled(page);
  }
}

async function runTo(page: Page, line: number): Promise<void> {
  await page
    .locator(".cm-line")
    .nth(line - 1)
    .click();
  await go(page, "To cursor");
}

/** For each arrow as it is drawn: the name of the slot at its tail, and the text of what its tip touches. */
function arrows(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const origin = document.querySelector(".memory")?.getBoundingClientRect() ?? new DOMRect();
    const innermostAt = (selector: string, { x, y }: DOMPoint) =>
      [...document.querySelectorAll(selector)].findLast((part) => {
        const { left, right, top, bottom } = part.getBoundingClientRect();
        return (
          left - 1 <= x + origin.x &&
          x + origin.x <= right + 1 &&
          top - 1 <= y + origin.y &&
          y + origin.y <= bottom + 1
        );
      });
    return [...document.querySelectorAll(".arrow")].map((arrow) => {
      const [tail, tip] = [...arrow.querySelectorAll("path")].map((path) => path.getPointAtLength(0));
      const [from, to] = [tail && innermostAt(".value", tail), tip && innermostAt(".box, .value", tip)];
      return `${from?.previousSibling?.textContent} → ${(to?.querySelector(".title") ?? to)?.textContent}`;
    });
  });
}

inBrowser("steps go forwards and back, into calls, over them and out", async (page) => {
  await open(
    page,
    "mini",
    "int twice(int n) {\nprint n;\nreturn n * 2;\n}\nint x = 3;\nx = twice(x);\nprint 1 / (x - 6);",
  );
  await showTab(page, "Step");
  const state = async () => [
    await textOf(page, ".present-line"),
    await page.locator(".call").allTextContents(),
    await textOf(page, ".printout"),
  ];
  await go(page, "Next", "Next", "Next");
  const inside = ["return n * 2;", ["the top levelline 6x3", "twiceline 3n3"], "3\n"];
  assert.deepEqual(await state(), inside);
  await go(page, "Next");
  assert.equal(await textOf(page, ".result"), "returns6");
  await go(page, "Back");
  assert.deepEqual(await state(), inside);
  await go(page, "Back");
  assert.equal(await textOf(page, ".printout"), "");
  const after = ["print 1 / (x - 6);", ["the top levelline 7x6"], "3\n"];
  await go(page, "Out");
  assert.deepEqual(await state(), after);
  await go(page, "Start", "Over", "Over");
  assert.deepEqual(await state(), after);
  assert.equal(await textOf(page, ".changed"), "6");
  await page.keyboard.press("ArrowRight");
  await settled(page);
  assert.match(await textOf(page, ".ending.failed"), /division by zero/);
  assert.deepEqual(await state(), after);
});

inBrowser("references, pointers, arrays and captures are boxes and arrows", async (page) => {
  const lines = [
    "def main() -> int {",
    "var int n = 7; var int& r = n; var int[] a = [10, 20]; var int* p = &a[1]; var int* end = p + 1;",
    "var () -> int f = def () -> int { return n; };",
    "return 0; }",
  ];
  await open(page, "c4", lines.join("\n"));
  await showTab(page, "Step");
  await runTo(page, 1);
  assert.match(await textOf(page, ".ending"), /No step is at line 1/);
  await runTo(page, 4);
  const expected = ["r → 7", "a → array of 2", "p → 20", "end → \u00a0", "f → ƒ a lambda", "n → 7"];
  assert.deepEqual(await arrows(page), expected);
});

inBrowser("Footle's objects are boxes, even in a cycle", async (page) => {
  await open(
    page,
    "footle",
    "function Node(next) { this.next = next; }\nvar a = new Node(0);\na.next = new Node(a);",
  );
  await showTab(page, "Step");
  await go(page, "End");
  assert.deepEqual(await arrows(page), ["a → Node", "next → Node", "next → Node"]);
  assert.equal(await page.locator(".record").count(), 2);
});

inBrowser("an endless program is followed for a while", async (page) => {
  await open(page, "footle", "function f(n) { return f(n + 1); }\nf(0);");
  await showTab(page, "Step");
  await go(page, "End");
  assert.match(await textOf(page, ".ending"), /follows only the first/);
  assert.match(await textOf(page, ".memory .more"), /more calls/);
});
