// The TextMate grammars must tell tokens apart as `jc tokens` does, in every example and test program.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import * as oniguruma from "vscode-oniguruma";
import * as textmate from "vscode-textmate";

import { COMPILER, ROOT } from "./compiler";

/** The scopes that a token of each kind may have. Punctuation has none. */
const SCOPES: Record<string, RegExp> = {
  keyword: /^(keyword\.(control|other)|storage|constant\.language)/,
  name: /^(variable|entity)/,
  number: /^constant\.numeric/,
  string: /^string/,
  symbol: /^(keyword\.operator|source)/,
};

const engine = readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(engine).then(() => oniguruma),
  loadGrammar: async (scope) => {
    const file = `syntaxes/${scope.replace("source.", "")}.json`;
    return textmate.parseRawGrammar(readFileSync(file, "utf8"), file);
  },
});

function programs(language: string): string[] {
  const folders = ["examples", "tests/programs"].map((folder) => path.join(ROOT, folder));
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => path.join(folder, name)),
  );
  return files.filter((file) => file.endsWith(`.${language}`));
}

/** For each line, the innermost scope of each character. */
function scopes(grammar: textmate.IGrammar, text: string): string[][] {
  let state = textmate.INITIAL;
  return text.split(/\r?\n/).map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.flatMap(({ startIndex, endIndex, scopes }) =>
      [...line.slice(startIndex, endIndex)].map(() => scopes.at(-1) ?? ""),
    );
  });
}

for (const language of ["c4", "mini", "footle", "expr", "calc"]) {
  test(language, async () => {
    const grammar = await registry.loadGrammar(`source.${language}`);
    assert.ok(grammar);
    let compared = 0;
    for (const file of programs(language)) {
      const found = scopes(grammar, readFileSync(file, "utf8"));
      const listing = spawnSync(COMPILER, ["tokens", file], { encoding: "utf8" }).stdout;
      for (const [token, line, column, kind] of listing.matchAll(/^(\d+):(\d+) +(\w+).*/gm)) {
        const scope = found[Number(line) - 1]?.[Number(column) - 1] ?? "";
        assert.match(scope, SCOPES[kind ?? ""] ?? /^/, `${file}: ${token} is ${scope}`);
        compared += 1;
      }
    }
    assert.ok(compared > 20);
  });
}

test("comments", async () => {
  for (const language of ["c4", "mini", "footle"]) {
    const grammar = await registry.loadGrammar(`source.${language}`);
    assert.ok(grammar);
    const all = scopes(grammar, '/* if\n" */// 1').flat();
    assert.ok(all.length > 0 && all.every((scope) => scope.startsWith("comment")));
  }
});
