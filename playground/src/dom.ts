// Builds the page's elements. A string always becomes a text node, so it is never read as markup.

export type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function div(className: string, ...children: Child[]): HTMLDivElement {
  return element("div", { className }, ...children);
}

export function span(className: string, ...children: Child[]): HTMLSpanElement {
  return element("span", { className }, ...children);
}

export function button(label: string, onclick: () => void, title = ""): HTMLButtonElement {
  return element("button", { onclick, title }, label);
}

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

/** Brings a part into sight by scrolling its own box alone, and never the page. */
export function reveal(part: Element, box: HTMLElement): void {
  const [inner, outer] = [part.getBoundingClientRect(), box.getBoundingClientRect()];
  const MARGIN = 32;
  if (inner.top < outer.top + MARGIN || inner.top > outer.bottom - MARGIN) {
    box.scrollTop += inner.top - outer.top - outer.height / 3;
  }
  const isAside = inner.right < outer.left + MARGIN || inner.left > outer.right - 2 * MARGIN;
  if (isAside) {
    box.scrollLeft += inner.left - outer.left - outer.width / 3;
  }
}

/** "1 row", "5,000 rows". */
export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}
