// The IR after each pass that changed it, with the rows that the pass added and removed.

import { diffArrays } from "diff";
import type { Stage } from "../compiler/protocol";
import { button, div, reveal } from "../dom";
import { type Surroundings, View } from "./panel";
import { type ShownRow, fillWithTable } from "./table";

const FIRST = { name: "front end", summary: "The intermediate representation, before any pass" };

export class IrPanel extends View<"ir"> {
  private readonly choices = div("bar passes");
  private readonly summary = div("bar caption");
  private chosen = FIRST.name;

  constructor(surroundings: Surroundings) {
    super(surroundings, "ir", "overlaps");
  }

  protected show(stages: Stage[]): void {
    const names = stages.map((stage) => (stage.pass ?? FIRST).name);
    const choose = (name: string): void => {
      this.chosen = name;
      this.showStage(stages, names.indexOf(name));
      const change = this.box.element.querySelector(".added, .removed");
      if (change) reveal(change, this.box.element);
    };
    this.choices.replaceChildren(...names.map((name) => button(name, () => choose(name))));
    if (!this.box.element.isConnected)
      this.element.replaceChildren(this.choices, this.summary, this.box.element);
    this.showStage(stages, Math.max(names.indexOf(this.chosen), 0));
  }

  private showStage(stages: Stage[], number: number): void {
    const [before, stage] = [stages[number - 1], stages[number]];
    if (!stage) return;
    [...this.choices.children].forEach((choice, its) => (choice.ariaPressed = `${its === number}`));
    const others =
      stages.length > 1 ? "Choose a pass to see what it changes." : "No pass changes this program.";
    this.summary.textContent = `${(stage.pass ?? FIRST).summary}. ${before ? "" : others}`;
    fillWithTable(this.box, stage, before ? changes(before, stage) : stage.rows);
  }
}

function changes(before: Stage, after: Stage): ShownRow[] {
  const texts = (stage: Stage): string[] => stage.rows.map((row) => row.cells.join());
  // If the two have too little in common to compare in good time, all counts as changed.
  const runs = diffArrays(texts(before), texts(after), { timeout: 500 }) ?? [
    { removed: true, added: false, count: before.rows.length },
    { removed: false, added: true, count: after.rows.length },
  ];
  const [old, now] = [[...before.rows], [...after.rows]];
  return runs.flatMap(({ added, removed, count }): ShownRow[] => {
    if (added) return now.splice(0, count).map((row) => ({ ...row, change: "added" }));
    const gone = old.splice(0, count);
    return removed ? gone.map((row) => ({ ...row, change: "removed" })) : now.splice(0, count);
  });
}
