// Serves the built folder from a subfolder, as the plainest of servers would, to a headless Chromium.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";
import { after, test } from "node:test";
import { deflateSync } from "node:zlib";
import { type BrowserContextOptions, type Page, chromium } from "playwright-core";

const FOLDER = "/a course/2026/";
const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** The files that have been fetched, in order. */
export const served: string[] = [];

const server = createServer((request, response) => {
  const path = decodeURIComponent(new URL(request.url ?? "", "http://localhost").pathname);
  const file = join("dist", path.slice(FOLDER.length) || "index.html");
  if (!path.startsWith(FOLDER) || !existsSync(file)) return void response.writeHead(404).end();
  served.push(file);
  response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" });
  response.end(readFileSync(file));
});
await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
export const ADDRESS = new URL(FOLDER, `http://127.0.0.1:${(server.address() as AddressInfo).port}`).href;

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
assert(executablePath, "put `chromium` on the PATH, or name a browser of its kind in CHROMIUM");
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });

after(async () => {
  await browser.close();
  server.close();
});

/** Every test also fails on an uncaught error, a refusal by the page's policy, or a request to elsewhere. */
export function inBrowser(
  name: string,
  work: (page: Page) => Promise<void>,
  options: BrowserContextOptions = {},
) {
  test(name, async () => {
    const context = await browser.newContext(options);
    const faults: string[] = [];
    context.setDefaultTimeout(60_000);
    context.on("weberror", (fault) => faults.push(String(fault.error().stack)));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      if (!request.url().startsWith(ADDRESS) && !/^(blob|data):/.test(request.url()))
        faults.push(request.url());
    });
    try {
      await work(await context.newPage());
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

/** Made as the manual says, and not by the page's own code. */
export function linkTo(program: object): string {
  return `${ADDRESS}#v1/${deflateSync(JSON.stringify(program)).toString("base64url")}`;
}

let opened = 0;

/** Each has a name of its own, by which the page's title tells that it is open. */
export async function open(page: Page, language: string, text: string, more = {}): Promise<string> {
  const name = `p${++opened}`;
  await page.goto(linkTo({ name, language, text, ...more }));
  await page.waitForFunction((start) => document.title.startsWith(start), `${name}.`);
  return `${name}.${language}`;
}

export async function press(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name, exact: true }).click();
}

export async function settled(page: Page): Promise<void> {
  await page.waitForSelector('.panel[aria-busy="false"]');
}

export async function showTab(page: Page, name: string): Promise<void> {
  await page.getByRole("tab", { name }).click();
  await settled(page);
}

export async function textOf(page: Page, selector: string): Promise<string> {
  return (await page.locator(selector).textContent()) ?? "";
}

export async function run(page: Page) {
  await press(page, "Run");
  const ending = await textOf(page, ".ending:is(.ended, .failed) pre");
  return { output: await textOf(page, ".printout"), ending };
}

/** Of a short program, all of whose lines are drawn. */
export async function programText(page: Page): Promise<string> {
  return (await page.locator(".cm-line").allTextContents()).join("\n");
}

export async function typeAtEnd(page: Page, text: string): Promise<void> {
  await page.locator(".cm-content").focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type(text);
}
