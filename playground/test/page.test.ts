import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { ADDRESS, inBrowser, press, run, served, showTab, textOf } from "./browser.js";

inBrowser("the first load is under 1.5 MB compressed, and Graphviz comes later", async (page) => {
  served.length = 0;
  await page.goto(ADDRESS);
  await run(page);
  const bytes = served.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  assert(bytes < 1_500_000, `${bytes} bytes`);
  const isGraphviz = (file: string) => file.includes("drawing");
  assert(!served.some(isGraphviz));
  await showTab(page, "Tree");
  assert(served.some(isGraphviz));
});

function isDark(page: Page): Promise<boolean> {
  return page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)?.[0]) < 128);
}

inBrowser(
  "the theme is the system's until the user chooses",
  async (page) => {
    await page.goto(ADDRESS);
    assert(await isDark(page));
    await press(page, "Light");
    await page.reload();
    assert(!(await isDark(page)));
  },
  { colorScheme: "dark" },
);

inBrowser("a keyboard can run a program, leave the editor, and reach the views", async (page) => {
  await page.goto(ADDRESS);
  const tabTo = async (selector: string) => {
    for (
      let presses = 0;
      presses < 30 && (await page.locator(`${selector}:focus`).count()) === 0;
      presses++
    ) {
      await page.keyboard.press("Tab");
    }
  };
  await tabTo(".cm-content");
  await page.keyboard.press("ControlOrMeta+Enter");
  await page.waitForSelector(".ending.ended");
  await page.keyboard.press("Escape");
  await tabTo("[role=tab]");
  await page.keyboard.press("ArrowLeft");
  assert.equal(await textOf(page, "[role=tab][aria-selected=true]:focus"), "Bytecode");
  assert(await page.isDisabled("#delete"), "the keys have changed the example");
});

function isUncovered(page: Page, selector: string): Promise<boolean> {
  return page.locator(selector).evaluate((part) => {
    const { x, y, width, height } = part.getBoundingClientRect();
    return part.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });
}

inBrowser(
  "on a phone the output comes into sight, and nothing is wider than the screen",
  async (page) => {
    await page.goto(ADDRESS);
    await run(page);
    const box = await page.locator(".printout").boundingBox();
    assert(box && box.y > 0 && box.y + box.height < 640);
    for (const tab of ["Step", "Tokens", "Parser", "Tree", "IR", "Bytecode"]) {
      await showTab(page, tab);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, tab);
    }
    await showTab(page, "Step");
    for (const selector of ["#stop", ".present-line", ".innermost"]) {
      assert(await isUncovered(page, selector), selector);
    }
  },
  { viewport: { width: 360, height: 640 }, isMobile: true, hasTouch: true },
);
