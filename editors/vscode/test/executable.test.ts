// The search for the compiler, among shell scripts that stand for the other things called `jc`.

import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";

import { findCompiler, type Search } from "../src/executable";
import { COMPILER, ROOT } from "./compiler";

const scratch = mkdtempSync(path.join(tmpdir(), "jc-"));
after(() => rmSync(scratch, { recursive: true }));

function folderWith(name: string, script: string): string {
  const folder = path.join(scratch, name);
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, "jc"), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return folder;
}

const unrelated = folderWith("unrelated", "echo 'jc version:  1.25.5'");
const older = folderWith("older", '[ "$1" = --version ] && echo jc 0.1.0');
folderWith("cargo/bin", `exec '${COMPILER}' "$@"`);

function search(setting: string, folders: string[], cargo = scratch): Promise<Search> {
  return findCompiler(setting, ROOT, { PATH: folders.join(path.delimiter), CARGO_HOME: cargo });
}

async function problem(setting: string, folders: string[]): Promise<string> {
  const found = await search(setting, folders);
  assert.ok("problem" in found);
  return found.problem;
}

test("the compiler is found behind the unrelated tool", async () => {
  assert.deepEqual(await search("", [unrelated, path.dirname(COMPILER)]), { path: COMPILER });
  const cargo = path.join(scratch, "cargo");
  assert.deepEqual(await search("", [unrelated], cargo), { path: path.join(cargo, "bin/jc") });
});

test("the setting may be relative to the open folder", async () => {
  assert.deepEqual(await search("target/debug/jc", []), { path: COMPILER });
});

test("each failure says what is wrong", async () => {
  assert.match(await problem("", []), /not on the PATH.*cargo install/);
  assert.match(await problem("", [unrelated]), /unrelated jc that converts/);
  assert.match(await problem("", [older]), /older jc compiler/);
  assert.match(await problem(unrelated, []), /cannot be run/);
  assert.match(await problem("/no/jc", [path.dirname(COMPILER)]), /names \/no\/jc, which does not/);
});
