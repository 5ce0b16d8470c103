import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import {
  ADDRESS,
  inBrowser,
  linkTo,
  open,
  press,
  programText,
  run,
  showTab,
  textOf,
  typeAtEnd,
} from "./browser.js";
import { jarOf } from "./command.js";

async function download(page: Page, button: string): Promise<[string, Buffer]> {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return [file.suggestedFilename(), readFileSync(await file.path())];
}

function ownPrograms(page: Page): Promise<string[]> {
  return page.locator('optgroup[label="Your programs"] option').allTextContents();
}

inBrowser("the jar is the command's, and the text can be downloaded", async (page) => {
  const text = 'print("é");';
  await open(page, "footle", text);
  await page.fill("#name", "my/work");
  assert.deepEqual(await download(page, "Get jar"), ["my_work.jar", jarOf("my_work.footle", text)]);
  assert.deepEqual(await download(page, "Download"), ["my_work.footle", Buffer.from(text)]);
  await open(page, "footle", "print(x);");
  await press(page, "Get jar");
  assert.match(await textOf(page, "#notice:visible pre"), /`x`/);
});

inBrowser("the text survives a reload, an example and a link", async (page) => {
  await page.goto(ADDRESS);
  await page.selectOption("#language", "calc");
  await typeAtEnd(page, "+ 9");
  await page.fill("#input", "5");
  const own = await programText(page);
  await page.reload();
  assert.deepEqual([await programText(page), await page.inputValue("#input")], [own, "5"]);

  await page.selectOption("#programs", "example:squares.calc");
  await page.goto(linkTo({ language: "calc", text: "77" }));
  await page.locator(".cm-line", { hasText: "77" }).waitFor();
  await typeAtEnd(page, "8");
  await page.reload();
  assert.equal(await programText(page), "778");
  assert.deepEqual(await ownPrograms(page), ["program 2.calc", "program.calc"]);

  page.once("dialog", (dialog) => void dialog.accept());
  await press(page, "Delete");
  assert.deepEqual([await ownPrograms(page), await programText(page)], [["program.calc"], own]);
});

inBrowser("two tabs that change one program keep both versions", async (page) => {
  await open(page, "calc", "1");
  await typeAtEnd(page, "0");
  const other = await page.context().newPage();
  await other.goto(ADDRESS);
  await typeAtEnd(other, "2");
  await page.waitForFunction(() => Object.values(localStorage).some((stored) => stored.includes('"102"')));
  await typeAtEnd(page, "3");
  await Promise.all([page.reload(), other.reload()]);
  assert.deepEqual([await programText(page), await programText(other)], ["103", "102"]);
});

inBrowser("a browser that stores nothing says so, and still runs the program", async (page) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    });
  });
  await open(page, "calc", "1");
  await typeAtEnd(page, "2");
  assert.match(await textOf(page, "#notice:visible pre"), /will not store/);
  assert.equal((await run(page)).output, "12\n");
});

inBrowser("a shared link holds the whole program, and opening it runs nothing", async (page) => {
  const text = 'print "ü😀 #%&" + readInt();';
  await open(page, "mini", text, { input: "4" });
  await press(page, "Share");
  const link = await page.locator("#link:visible").inputValue();
  const other = await page.context().newPage();
  await other.goto(link);
  await other.waitForSelector(".role-string");
  assert.equal(await programText(other), text);
  assert.equal(await other.locator(".ending.idle").count(), 1);
  assert.equal((await run(other)).output, "ü😀 #%&4\n");

  await showTab(other, "Step");
  await open(other, "calc", "WRITE 1");
  await other.getByRole("button", { name: "Step through this program" }).waitFor();
});

// These must open in every later version.
inBrowser("a link and a stored program of version 1 open", async (page) => {
  await page.goto(
    `${ADDRESS}#v1/eJyrVspLzE1VslJQykutKFHSUVDKScxLL01MB4slJ-Ykg8RKQHJAfpCro4uCtoIhSCwzr6AULGgC5iYWpZfmpuaVFIOEQALFJUWZySAFJUWlqbUAGRkd9Q`,
  );
  await page.locator(".cm-line", { hasText: "READ + 1" }).waitFor();
  assert.deepEqual([await page.inputValue("#name"), await page.isChecked("#strict")], ["next", true]);
  assert.equal((await run(page)).output, "42\n");

  const stored = '{"name":"old","language":"expr","text":"x+1","input":"","arguments":"x=2","strict":false}';
  await page.evaluate((stored) => localStorage.setItem("jc.v1.program.1798113600000.7", stored), stored);
  await page.goto(ADDRESS);
  await page.selectOption("#programs", { label: "old.expr" });
  assert.equal((await run(page)).output, "3\n");
});

inBrowser("a link that cannot be read says why", async (page) => {
  const links = {
    "cut short": linkTo({ language: "calc", text: "1 + 2 + 3" }).slice(0, -5),
    newer: `${ADDRESS}#v2/abc`,
    "one of the languages": linkTo({ language: "constructor", text: "" }),
    "larger than": linkTo({ language: "calc", text: " ".repeat(9 << 20) }),
  };
  for (const [reason, link] of Object.entries(links)) {
    await page.goto(link);
    await page.locator("#notice:visible", { hasText: reason }).waitFor();
    await press(page, "Close");
  }
});

inBrowser("a program's text and output are only ever text", async (page) => {
  const markup = "</text></pre><img src=x onerror=alert(1)>&lt;";
  await open(page, "footle", `var s = "${markup}";\nprint(s);`);
  assert.equal((await run(page)).output, markup);
  for (const tab of ["Tokens", "Tree", "IR", "Bytecode", "Step"]) {
    await showTab(page, tab);
    if (tab === "Step") await press(page, "End");
    await page.locator("#panel", { hasText: markup }).waitFor();
    assert.equal(await page.locator("img[src]").count(), 0);
  }
});
