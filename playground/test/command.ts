// The jc command, which the playground must agree with. `cargo build` or `cargo test` has built it.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const ROOT = resolve("..");

const JC = process.env.JC ?? join(ROOT, "target/debug/jc");

function inFolder<T>(file: string, text: string, work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "jc-playground-"));
  try {
    writeFileSync(join(folder, file), text);
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function jc(words: string[], { cwd = ROOT, input = "" } = {}) {
  const { stdout, stderr, status, error } = spawnSync(JC, words, {
    cwd,
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  // A program need not read its input.
  if (error && status === null) throw error;
  return { stdout, stderr, status };
}

/** Runs `jc COMMAND FILE MORE...` on this text. */
export function jcOn(file: string, text: string, command: string, more: string[] = [], input = "") {
  return inFolder(file, text, (cwd) => jc([command, file, ...more], { cwd, input }));
}

export function jarOf(file: string, text: string): Buffer | undefined {
  return inFolder(file, text, (cwd) => {
    const { status } = jc([file, "--jar", "out.jar"], { cwd });
    return status === 0 ? readFileSync(join(cwd, "out.jar")) : undefined;
  });
}
