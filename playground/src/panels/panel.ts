// What all the panels beside the editor have in common.

import type { Compiler } from "../compiler/client";
import type { Questions, Range } from "../compiler/protocol";
import { div, element } from "../dom";
import type { Editor } from "../editor/editor";
import type { Program } from "../program";
import { LinkedBox, type Rule } from "./linked";

export interface Surroundings {
  editor: Editor;
  /** For the views. A running program has its own, so that Stop ends nothing else. */
  compiler: Compiler;
  program(): Program;
}

export interface Panel {
  readonly element: HTMLElement;
  /** Called when the panel comes to the front, and while it is there, after each change of the program. */
  refresh(): void | Promise<void>;
  leave?(): void;
  /** The user points at this line of the program. */
  point?(line: Range): void;
}

/** A panel that shows the answer to one question. */
export abstract class View<Name extends keyof Questions> implements Panel {
  readonly element = div("panel");
  protected readonly box: LinkedBox;
  private shown: Program | undefined;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly question: Name,
    rule: Rule,
  ) {
    this.box = new LinkedBox(surroundings.editor, rule);
    this.element.dataset.view = question;
  }

  point(line: Range): void {
    this.box.point(line);
  }

  protected abstract show(answer: Questions[Name][1]): void | Promise<void>;

  async refresh(): Promise<void> {
    const program = this.surroundings.program();
    this.element.ariaBusy = `${program !== this.shown}`;
    if (program === this.shown) return;
    const isWanted = (): boolean => program === this.surroundings.program();
    const reply = await this.surroundings.compiler.ask(this.question, program, {}, { isWanted });
    if (!reply || !isWanted()) return;
    if ("answer" in reply) await this.show(reply.answer);
    else this.element.replaceChildren(refusal(reply.refusal));
    if (isWanted()) [this.shown, this.element.ariaBusy] = [program, "false"];
  }
}

export function refusal(text: string): HTMLElement {
  return element("pre", { className: "refusal", tabIndex: 0 }, text);
}
