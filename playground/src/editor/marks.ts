// What is drawn on the text: its colours, the part that a view points at, and the present line of a run.

import { type Extension, type Range as Placed, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

/** Decorations that are replaced as a whole, and move with the text in between. */
export class Layer {
  private readonly replace = StateEffect.define<DecorationSet>();

  readonly extension: Extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { effects, changes }) =>
      (effects.findLast((effect) => effect.is(this.replace))?.value as DecorationSet | undefined) ??
      old.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  set(decorations: Placed<Decoration>[]): StateEffect<DecorationSet> {
    return this.replace.of(Decoration.set(decorations, true));
  }
}

export const colours = new Layer();
export const pointedAt = new Layer();
export const presentLine = new Layer();

/** Scrolls the editor alone. CodeMirror's own way would also scroll a phone's page away from the view. */
export function revealOffset(view: EditorView, offset: number): void {
  const [block, scroller] = [view.lineBlockAt(offset), view.scrollDOM];
  if (block.top < scroller.scrollTop || block.bottom > scroller.scrollTop + scroller.clientHeight) {
    scroller.scrollTop = block.top - scroller.clientHeight / 3;
  }
}
