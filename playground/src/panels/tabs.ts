// The row of tabs, and the one panel that is in front.

import { button, byId } from "../dom";
import type { Editor } from "../editor/editor";
import type { Panel } from "./panel";

/** A view follows the text once the typing has paused for so long. */
const PAUSE_MILLISECONDS = 200;

export class Tabs {
  shown: Panel;
  private readonly tabs = new Map<Panel, HTMLButtonElement>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly editor: Editor,
    panels: { Output: Panel } & Record<string, Panel>,
  ) {
    const list = byId("tabs", HTMLDivElement);
    for (const [title, panel] of Object.entries(panels)) {
      const tab = button(title, () => this.bringIntoSight(panel));
      Object.assign(tab, { role: "tab", id: `tab-${title}` }).setAttribute("aria-controls", "panel");
      this.tabs.set(panel, tab);
      list.append(tab);
    }
    list.onkeydown = (event) => this.move(event);
    this.shown = panels.Output;
    this.select(this.shown);
  }

  /** On a phone the panels start below the edge of the screen. */
  bringIntoSight(panel: Panel): void {
    this.select(panel);
    byId("results", HTMLElement).scrollIntoView({ block: "nearest" });
  }

  private select(panel: Panel): void {
    if (panel !== this.shown) this.shown.leave?.();
    this.shown = panel;
    const holder = byId("panel", HTMLDivElement);
    for (const [its, tab] of this.tabs) {
      tab.ariaSelected = `${its === panel}`;
      tab.tabIndex = its === panel ? 0 : -1;
      if (its === panel) holder.setAttribute("aria-labelledby", tab.id);
    }
    holder.replaceChildren(panel.element);
    this.editor.markRange(null);
    void panel.refresh();
  }

  refresh(): void {
    clearTimeout(this.timer);
    this.shown.element.ariaBusy = "true";
    this.timer = setTimeout(() => {
      this.editor.markRange(null);
      void this.shown.refresh();
    }, PAUSE_MILLISECONDS);
  }

  private move(event: KeyboardEvent): void {
    const all = [...this.tabs.keys()];
    const here = all.indexOf(this.shown);
    const places: Record<string, number> = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: -1 };
    const place = places[event.key];
    const panel = place === undefined ? undefined : all.at(place % all.length);
    if (!panel) return;
    event.preventDefault();
    this.select(panel);
    this.tabs.get(panel)?.focus();
  }
}
