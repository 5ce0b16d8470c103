// The syntax tree, as a picture.

import type { Range, Tree } from "../compiler/protocol";
import { button, div } from "../dom";
import { draw } from "./drawing";
import { LinkedBox, type Part } from "./linked";
import { type Surroundings, View, refusal } from "./panel";

/** A larger tree is drawn sideways, so that it runs down the panel as the text does. */
const MAX_UPRIGHT_NODES = 24;

export class TreePanel extends View<"tree"> {
  private readonly box: LinkedBox;
  private readonly bar: HTMLElement;
  private tree: Tree | undefined;
  private isTurned = false;
  private zoom = 1;

  constructor(surroundings: Surroundings) {
    super(surroundings, "tree");
    this.box = new LinkedBox(surroundings.editor, "starts");
    const turn = (): void => {
      this.isTurned = !this.isTurned;
      if (this.tree) void this.show(this.tree);
    };
    const buttons = [
      button("Smaller", () => this.scale(0.8)),
      button("Larger", () => this.scale(1.25)),
      button("Turn", turn, "Draw it downwards, or sideways"),
    ];
    this.bar = div("bar caption", "The parser builds this syntax tree.", div("group end", ...buttons));
    this.element.append(div("hint", "Drawing…"));
  }

  point(line: Range): void {
    this.box.point(line);
  }

  protected async show(tree: Tree): Promise<void> {
    this.tree = tree;
    const isUpright = tree.ranges.length <= MAX_UPRIGHT_NODES !== this.isTurned;
    const picture = await draw({ dot: tree.dot, direction: isUpright ? "TB" : "LR" });
    if (tree !== this.tree) return;
    if (!picture) return this.element.replaceChildren(refusal("The tree could not be drawn."));

    const nodes = new Map<string, Element>();
    // A browser would show each title as a tooltip.
    for (const title of picture.querySelectorAll("title")) {
      if (title.parentElement) nodes.set(title.textContent, title.parentElement);
      title.remove();
    }
    const parts = tree.ranges.flatMap((range, number): Part[] => {
      const element = nodes.get(`n${number}`);
      return range && element ? [{ element, range }] : [];
    });
    this.box.fill([picture], parts);
    this.scale(1);
    if (!this.box.element.isConnected) this.element.replaceChildren(this.bar, this.box.element);
  }

  private scale(factor: number): void {
    this.zoom = Math.min(Math.max(this.zoom * factor, 0.1), 3);
    const picture = this.box.element.querySelector("svg");
    if (picture) picture.style.width = `${picture.viewBox.baseVal.width * this.zoom}pt`;
  }
}
