// Steps through the program, forwards and back.

import { Compiler, answerOf } from "../compiler/client";
import type { Recording } from "../compiler/protocol";
import { button, count, div, element } from "../dom";
import type { Program } from "../program";
import { MemoryPicture } from "./memory";
import { Printout, describe } from "./output";
import { type Panel, type Surroundings, refusal } from "./panel";

/** Each step runs the program again up to there, so a slow one is followed for no longer than this. */
const SECONDS = 2;

export class StepPanel implements Panel {
  readonly element = div("panel step");
  private readonly compiler = new Compiler();
  private readonly slider = element("input", { type: "range", min: "0", ariaLabel: "Step" });
  private readonly status = element("div", { role: "status" });
  private readonly picture = new MemoryPicture();
  private readonly printout = new Printout();
  private readonly parts: HTMLElement[];
  private recorded: { program: Program; recording: Recording } | undefined;
  /** After the last step of the recording comes one more, which tells how the program ended. */
  private position = 0;
  /** A program that was just opened, perhaps from a link, waits to be started. */
  private isStarted = false;

  constructor(private readonly surroundings: Surroundings) {
    const go = (label: string, title: string, target: () => number): HTMLButtonElement =>
      button(label, () => void this.goTo(target()), title);
    const buttons = [
      go("Start", "Go to the first step", () => 0),
      go("Back", "One step back (←)", () => this.position - 1),
      go("Next", "One step on, into any call (→)", () => this.position + 1),
      go("Over", "On to the next step that is not in a deeper call", () => this.nextWithin(0)),
      go("Out", "On until this call has returned", () => this.nextWithin(-1)),
      button("To cursor", () => this.goToCursor(), "On to the line that the editor's cursor is in"),
      go("End", "Go to the last step", () => Infinity),
    ];
    buttons[2]?.classList.add("primary");
    this.slider.oninput = () => void this.goTo(this.slider.valueAsNumber);
    const bar = div("bar", ...buttons, this.slider);
    bar.onkeydown = (event) => {
      if (event.target === this.slider || (event.key !== "ArrowLeft" && event.key !== "ArrowRight")) return;
      void this.goTo(this.position + (event.key === "ArrowLeft" ? -1 : 1));
    };
    this.parts = [bar, this.status, this.picture.element, this.printout.element];
  }

  /** Another program has been opened. */
  reset(): void {
    this.compiler.stop();
    [this.recorded, this.position] = [undefined, 0];
    this.isStarted = !this.element.isConnected;
  }

  async refresh(): Promise<void> {
    const program = this.surroundings.program();
    if (!this.isStarted) return this.offerToStart();
    if (program !== this.recorded?.program) {
      this.compiler.stop();
      this.recorded = undefined;
      this.element.ariaBusy = "true";
      const reply = await this.compiler.ask("record", program, { seconds: SECONDS });
      if (!reply) return;
      if ("refusal" in reply) return this.showInstead(refusal(reply.refusal));
      this.recorded = { program, recording: reply.answer };
    }
    if (!this.picture.element.isConnected) this.element.replaceChildren(...this.parts);
    await this.goTo(this.position);
  }

  leave(): void {
    this.surroundings.editor.markLine(null);
  }

  private offerToStart(): void {
    const start = (): void => {
      this.isStarted = true;
      void this.refresh();
    };
    this.showInstead(div("hint", button("Step through this program", start)));
  }

  private showInstead(content: HTMLElement): void {
    this.leave();
    this.element.replaceChildren(content);
    this.element.ariaBusy = "false";
  }

  /** The next step at most so much deeper than this one. */
  private nextWithin(deeper: number): number {
    const depths = this.recorded?.recording.depths ?? [];
    const limit = (depths[this.position] ?? 0) + deeper;
    const found = depths.findIndex((depth, step) => step > this.position && depth <= limit);
    return found < 0 ? Infinity : found;
  }

  /** If the line does not come again, goes to its first time. */
  private goToCursor(): void {
    const [lines, line] = [this.recorded?.recording.lines ?? [], this.surroundings.editor.cursorLine()];
    const found = [lines.indexOf(line, this.position + 1), lines.indexOf(line)].find((step) => step >= 0);
    if (found === undefined) this.tell(`No step is at line ${line}, where the cursor is.`);
    else void this.goTo(found);
  }

  private tell(text: string, hasFailed = false): void {
    this.status.className = hasFailed ? "ending failed" : "ending";
    this.status.replaceChildren(element("pre", {}, text));
  }

  private async goTo(target: number): Promise<void> {
    const recorded = this.recorded;
    if (!recorded) return;
    const { program, recording } = recorded;
    const last = recording.lines.length;
    const position = (this.position = Math.min(Math.max(target, 0), last));
    Object.assign(this.slider, { max: last, valueAsNumber: position });
    this.element.ariaBusy = "true";

    const isWanted = (): boolean => this.position === position && this.recorded === recorded;
    const snapshot = async (steps: number) =>
      answerOf(await this.compiler.ask("snapshot", program, { steps }, { isWanted }));
    const now = await snapshot(position);
    // Unless it met an error, a program that has ended has no memory. What it had last stays in sight.
    const memory = now?.memory ?? (await snapshot(Math.max(position - 1, 0)))?.memory;
    if (!isWanted() || !this.element.isConnected) return;

    const line =
      recording.lines[position] ??
      ("line" in recording.ending && position === last ? recording.ending.line : null);
    this.surroundings.editor.markLine(line);
    const isReturning = memory?.calls.at(-1)?.isReturning ?? false;
    const ends = line === null || (isReturning && recording.depths[position] === 0);
    const what = ends ? "the program ends" : isReturning ? "the call returns" : `line ${line} is next`;
    if (position < last) {
      this.tell(`Step ${(position + 1).toLocaleString("en")} of ${last.toLocaleString("en")}: ${what}.`);
    } else {
      const { ending } = recording;
      const text = describe(ending, `The playground follows only the first ${count(last, "step")}.`);
      // The rest of an error lists the calls, which the picture shows.
      this.tell(ending.kind === "error" ? text.replace(/\n {2}in [^]*/, "") : text, ending.kind !== "exited");
    }
    this.printout.clear();
    this.printout.add(now?.output ?? "");
    this.picture.show(memory ?? { calls: [], callsLeftOut: 0, objects: [] });
    this.element.ariaBusy = "false";
  }
}
