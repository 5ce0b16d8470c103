// Ties the parts of a view to the text that they came from, in both directions.

import type { Range } from "../compiler/protocol";
import { element, reveal } from "../dom";
import type { Editor } from "../editor/editor";

export interface Part {
  element: Element;
  range: Range;
}

/** Which parts belong to a line: a row may hold code from several, but a node is where it starts. */
export type Rule = "overlaps" | "starts";

export class LinkedBox {
  /** It scrolls, and the arrow keys go from part to part. */
  readonly element = element("div", { className: "scroller", tabIndex: 0, role: "group" });
  private parts: Part[] = [];
  private marked: Part[] = [];
  private byElement = new Map<Element, Part>();

  constructor(
    private readonly editor: Editor,
    private readonly rule: Rule,
  ) {
    this.element.ariaLabel = "The up and down arrows go from part to part, and mark each in the program.";
    this.element.onmouseover = (event) => this.choose(this.partAround(event.target));
    this.element.onclick = (event) => this.choose(this.partAround(event.target));
    this.element.onkeydown = (event) => this.move(event);
  }

  fill(content: Element[], parts: Part[]): void {
    this.element.replaceChildren(...content);
    this.parts = parts;
    this.marked = [];
    this.byElement = new Map(parts.map((part) => [part.element, part]));
  }

  point([start, end]: Range): void {
    const belongs = ({ range: [from, to] }: Part): boolean =>
      from <= end && (this.rule === "starts" ? from : to) >= start;
    const found = this.parts.filter(belongs);
    this.mark(found);
    this.editor.markRange([start, start], false);
    // The innermost come last, and an outer one may lie far from the line's own.
    const nearest = found.find(({ range }) => range[0] >= start && range[1] <= end) ?? found[0];
    if (nearest) reveal(nearest.element, this.element);
  }

  private choose(part: Part | undefined): void {
    if (!part) return;
    this.mark([part]);
    this.editor.markRange(part.range);
  }

  private mark(parts: Part[]): void {
    for (const part of this.marked) part.element.classList.remove("marked");
    for (const part of parts) part.element.classList.add("marked");
    this.marked = parts;
  }

  private partAround(target: EventTarget | null): Part | undefined {
    for (let node = target instanceof Element ? target : null; node; node = node.parentElement) {
      const part = this.byElement.get(node);
      if (part) return part;
    }
    return undefined;
  }

  private move(event: KeyboardEvent): void {
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    const here = this.marked[0] ? this.parts.indexOf(this.marked[0]) : -1;
    const part = this.parts[here + (event.key === "ArrowUp" ? -1 : 1)];
    if (!part) return;
    event.preventDefault();
    this.choose(part);
    reveal(part.element, this.element);
  }
}
