// The strip under the header, for what concerns no one panel.

import { byId } from "./dom";

const strip = byId("notice", HTMLDivElement);
strip.querySelector("button")?.addEventListener("click", hideNotice);

export function showNotice(text: string): void {
  strip.querySelector("pre")?.replaceChildren(text);
  strip.hidden = false;
}

export function hideNotice(): void {
  strip.hidden = true;
}
