// The syntax tree, as a picture.

import type { Tree } from "../compiler/protocol";
import { button, div, reveal } from "../dom";
import { draw } from "./drawing";
import type { Part } from "./linked";
import { type Surroundings, View, refusal } from "./panel";

/** A larger tree is drawn sideways, so that it runs down the panel as the text does. */
const MAX_UPRIGHT_NODES = 24;

const LEGIBLE_ZOOM = 0.65;
const MARGIN = 24;

export class TreePanel extends View<"tree"> {
  private readonly bar: HTMLElement;
  private tree: Tree | undefined;
  private isTurned = false;
  /** Until the user chooses, the picture fits the width of the panel as far as it stays legible. */
  private chosenZoom: number | undefined;
  private zoom = 1;

  constructor(surroundings: Surroundings) {
    super(surroundings, "tree", "starts");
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
    const frame = this.box.element;
    if (!frame.isConnected) this.element.replaceChildren(this.bar, frame);
    this.showAt(1);
    const fitting = (frame.clientWidth - MARGIN) / picture.getBoundingClientRect().width;
    this.showAt(this.chosenZoom ?? Math.min(Math.max(fitting || 1, LEGIBLE_ZOOM), 1));
    // The corner of a large tree is empty.
    const first = parts[1] ?? parts[0];
    if (first && !parts.some((part) => isInSight(part.element, frame))) reveal(first.element, frame);
  }

  private scale(factor: number): void {
    this.chosenZoom = Math.min(Math.max(this.zoom * factor, 0.1), 3);
    this.showAt(this.chosenZoom);
  }

  private showAt(zoom: number): void {
    this.zoom = zoom;
    const picture = this.box.element.querySelector("svg");
    if (picture) picture.style.width = `${picture.viewBox.baseVal.width * this.zoom}pt`;
  }
}

function isInSight(part: Element, frame: Element): boolean {
  const [inner, outer] = [part.getBoundingClientRect(), frame.getBoundingClientRect()];
  return (
    inner.left >= outer.left &&
    inner.right <= outer.right &&
    inner.top >= outer.top &&
    inner.bottom <= outer.bottom
  );
}
