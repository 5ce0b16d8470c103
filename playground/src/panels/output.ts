// What a program has printed, and how it ended.

import type { Ending } from "../compiler/protocol";
import { div, element } from "../dom";

/** The browser lays out only the blocks that are in sight, so a flood stays quick. */
const BLOCK_CHARACTERS = 4000;

export class Printout {
  readonly element = element("pre", {
    className: "printout",
    tabIndex: 0,
    ariaLabel: "Output",
    role: "group",
  });
  private block: Text | undefined;

  clear(): void {
    this.element.replaceChildren();
    this.block = undefined;
  }

  add(text: string): void {
    const { scrollTop, scrollHeight, clientHeight } = this.element;
    const follows = scrollHeight - scrollTop - clientHeight < 40;
    for (let done = 0; done < text.length;) {
      if (!this.block) this.element.append(div("", (this.block = new Text())));
      const lineEnd = text.indexOf("\n", done + Math.max(BLOCK_CHARACTERS - this.block.length, 0));
      const end = lineEnd < 0 ? text.length : lineEnd + 1;
      this.block.appendData(text.slice(done, end));
      if (lineEnd >= 0) this.block = undefined;
      done = end;
    }
    if (follows) this.element.scrollTop = this.element.scrollHeight;
  }
}

/** `unfinished` says why a program that could go on was stopped. */
export function describe(ending: Ending, unfinished: string): string {
  if (ending.kind === "exited") return `The program ended with status ${ending.status}.`;
  const place = ending.line === null ? "" : ` It was at line ${ending.line}.`;
  switch (ending.kind) {
    case "error":
    case "memory":
      return ending.report.trimEnd();
    case "overflow":
      return `${ending.report}Perhaps a recursion never ends.`;
    case "flood":
      return `Stopped, as the program printed too much.${place} ${ending.report}`;
    case "unfinished":
      return `${unfinished}${place} Perhaps a loop never ends.`;
  }
}
