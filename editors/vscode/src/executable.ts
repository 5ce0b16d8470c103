// Finds the compiler. An unrelated tool, which turns command output into JSON, is also called `jc`.

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";

/** The executable, or what to tell the user. */
export type Search = { path: string } | { problem: string };

const INSTALL = 'Install the compiler with "cargo install --locked --path ." in its source folder';
const PATIENCE_MS = 20_000;

/** `setting` is the value of `jc.path`, and `folder` is what a relative one starts from. */
export async function findCompiler(
  setting: string,
  folder: string,
  environment: NodeJS.ProcessEnv,
): Promise<Search> {
  const problems: string[] = [];
  for (const candidate of candidates(setting, folder, environment).filter(existsSync)) {
    const problem = await whatIsWrongWith(candidate);
    if (problem === undefined) {
      return { path: candidate };
    }
    problems.push(problem);
  }
  const missing = setting
    ? `The setting "jc.path" names ${setting}, which does not exist.`
    : "The jc compiler is not on the PATH or in ~/.cargo/bin.";
  return { problem: `${problems[0] ?? missing} ${INSTALL}, or set "jc.path" to where it is.` };
}

function candidates(setting: string, folder: string, environment: NodeJS.ProcessEnv): string[] {
  if (/[/\\]/.test(setting)) {
    return [path.resolve(folder, setting.replace(/^~(?=[/\\])/, homedir))];
  }
  const name = setting || "jc";
  const file = process.platform === "win32" && !name.endsWith(".exe") ? `${name}.exe` : name;
  // An editor that was started from a menu may not have the shell's PATH.
  const cargo = path.join(environment.CARGO_HOME ?? path.join(homedir(), ".cargo"), "bin");
  const folders = [...(environment.PATH ?? "").split(path.delimiter), cargo];
  // A relative entry would run whatever the opened folder holds.
  return folders.filter((entry) => path.isAbsolute(entry)).map((entry) => path.join(entry, file));
}

async function whatIsWrongWith(executable: string): Promise<string | undefined> {
  let version: string;
  try {
    version = await output(executable, ["--version"]);
  } catch {
    return `${executable} cannot be run, or is not the jc compiler.`;
  }
  if (/^jc version/.test(version)) {
    return `${executable} is the unrelated jc that converts command output to JSON, not the compiler.`;
  }
  if (!/^jc \d/.test(version)) {
    return `${executable} is not the jc compiler.`;
  }
  const help = await output(executable, ["help", "lsp"]).catch(() => "");
  return help ? undefined : `${executable} is an older jc compiler, without a language server.`;
}

async function output(executable: string, words: string[]): Promise<string> {
  const running = promisify(execFile)(executable, words, { timeout: PATIENCE_MS });
  running.child.stdin?.end();
  return (await running).stdout;
}
