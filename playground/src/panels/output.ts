// What a program has printed, and how it ended.

import type { Ending } from "../compiler/protocol";
import { element, span } from "../dom";

/** The browser lays out only the blocks that are in sight, so a flood stays quick. */
const BLOCK_CHARACTERS = 4000;
/** A block ends with a line, unless that would make it longer than this. */
const MAX_BLOCK_CHARACTERS = 12_000;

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
      if (!this.block) this.element.append(span("", (this.block = new Text())));
      const start = done - this.block.length;
      const lineEnd = text.indexOf("\n", Math.max(start + BLOCK_CHARACTERS, done));
      const blockEnd = Math.min(lineEnd + 1 || Infinity, characterStart(text, start + MAX_BLOCK_CHARACTERS));
      const end = Math.min(blockEnd, text.length);
      this.block.appendData(text.slice(done, end));
      if (end === blockEnd) this.block = undefined;
      done = end;
    }
    if (follows) this.element.scrollTop = this.element.scrollHeight;
  }
}

/** The two halves of a surrogate pair must stay together. */
function characterStart(text: string, index: number): number {
  return (text.codePointAt(index - 1) ?? 0) > 0xffff ? index - 1 : index;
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
      return `${unfinished}${place}`;
  }
}
