// The fields that choose and describe the open program.

import { byId, element } from "./dom";
import { EXAMPLES } from "./examples";
import { loadAll } from "./keep/shelf";
import type { Workspace } from "./keep/workspace";
import { LANGUAGES, type Language, fileName, tidyName, withoutExtension } from "./program";

const programs = byId("programs", HTMLSelectElement);
const name = byId("name", HTMLInputElement);
const language = byId("language", HTMLSelectElement);
const strict = byId("strict", HTMLInputElement);
const input = byId("input", HTMLTextAreaElement);
const commandLine = byId("arguments", HTMLInputElement);
const deleteButton = byId("delete", HTMLButtonElement);

/** The open program's place and name, when the menu was last made for it. */
let listedEntry = "";

type Choice = [value: string, label: string];

function options(choices: Choice[]): HTMLOptionElement[] {
  return choices.map(([value, label]) => element("option", { value }, label));
}

export function connectControls(workspace: Workspace): void {
  language.append(...options(Object.entries(LANGUAGES)));
  programs.onchange = () => workspace.open(programs.value);
  name.onchange = () => workspace.change({ name: tidyName(withoutExtension(name.value)) });
  strict.onchange = () => workspace.change({ strict: strict.checked });
  input.oninput = () => workspace.change({ input: input.value });
  commandLine.oninput = () => workspace.change({ arguments: commandLine.value });
  deleteButton.onclick = () => workspace.delete();
  language.onchange = () => {
    // An example would only be wrong in another language. The user's own text may be meant for it.
    if (workspace.isOwn) workspace.change({ language: language.value as Language });
    else workspace.open(`new:${language.value}`);
  };
  addEventListener("storage", () => listPrograms(workspace));
}

export function showControls(workspace: Workspace): void {
  const { program } = workspace;
  // Setting a field's value would move its cursor.
  const fields = [
    [name, program.name],
    [input, program.input],
    [commandLine, program.arguments],
  ] as const;
  for (const [field, value] of fields) if (field.value !== value) field.value = value;
  language.value = program.language;
  strict.checked = program.strict;
  deleteButton.disabled = !workspace.isOwn;
  byId("input-field", HTMLLabelElement).hidden = program.language === "expr";
  byId("arguments-field", HTMLLabelElement).hidden = program.language !== "expr";
  document.title = `${fileName(program)} · jc playground`;
  // Listing reads every stored program, which is too much for each key that is pressed.
  const entry = `${workspace.origin} ${fileName(program)}`;
  if (entry !== listedEntry) listPrograms(workspace);
  listedEntry = entry;
  programs.value = workspace.origin;
}

function listPrograms({ origin, program }: Workspace): void {
  const groups: [string, Choice[]][] = [
    ["From the link", origin === "link" ? [[origin, fileName(program)]] : []],
    ["Your programs", loadAll().map((kept) => [kept.key, fileName(kept.program)])],
    ["New", Object.entries(LANGUAGES).map(([key, title]) => [`new:${key}`, `New ${title} program`])],
    ...Object.entries(LANGUAGES).map(([key, title]): [string, Choice[]] => {
      const files = EXAMPLES.filter((example) => example.language === key).map(fileName);
      return [`Examples in ${title}`, files.map((file) => [`example:${file}`, file])];
    }),
  ];
  const filled = groups.filter(([, choices]) => choices.length > 0);
  programs.replaceChildren(...filled.map(([label, all]) => element("optgroup", { label }, ...options(all))));
  programs.value = origin;
}
