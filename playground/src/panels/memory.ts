// The picture of memory: the calls in a column, and objects further right the further they are from a call.

import type { Arrow, Box, Call, HeapObject, Memory, Slot } from "../compiler/protocol";
import { count, div, element, reveal, span } from "../dom";
import { type Connection, drawArrows } from "./arrows";

const [SMALLEST_FONT, LARGEST_FONT] = [10, 13];

export class MemoryPicture {
  private readonly sheet = div("memory");
  readonly element = element(
    "div",
    { className: "scroller", tabIndex: 0, role: "group", ariaLabel: "Memory" },
    this.sheet,
  );
  private connections: Connection[] = [];
  /** What arrows can lead to: `7` for an object or a variable, and `7[2]` for an element. */
  private targets = new Map<string, { element: HTMLElement; name: string }>();
  private tails: [HTMLElement, Arrow][] = [];
  /** Each box, and what each slot held, in this picture and in the last, to tell what has changed. */
  private contents = new Map<string, string>();
  private earlier = new Map<string, string>();

  constructor() {
    new ResizeObserver(() => drawArrows(this.sheet, this.connections)).observe(this.sheet);
  }

  show(memory: Memory): void {
    const { calls, callsLeftOut, objects } = memory;
    [this.earlier, this.contents, this.targets, this.tails] = [this.contents, new Map(), new Map(), []];
    const frames = calls.map((call, number) => this.call(call, number && number + callsLeftOut));
    const innermost = frames.at(-1);
    innermost?.classList.add("innermost");
    if (callsLeftOut > 0) frames.splice(1, 0, div("more", `… ${count(callsLeftOut, "more call")}`));

    const columns = [div("column", element("h3", {}, "Calls"), ...frames)];
    for (const object of objects) {
      const heading = element("h3", {}, object.distance === 0 ? "Objects" : "\u00a0");
      (columns[object.distance + 1] ??= div("column", heading)).append(this.object(object, memory));
    }
    this.sheet.replaceChildren(...columns);
    this.connections = this.tails.flatMap(([tail, arrow]) => this.connect(tail, arrow));
    this.fitWidth();
    drawArrows(this.sheet, this.connections);
    if (innermost) reveal(innermost.querySelector(".slot:last-child > *") ?? innermost, this.element);
  }

  /** A wide picture shrinks, as far as it stays legible. */
  private fitWidth(): void {
    this.sheet.style.fontSize = `${LARGEST_FONT}px`;
    const fitting = Math.floor((LARGEST_FONT * this.element.clientWidth) / this.sheet.offsetWidth);
    this.sheet.style.fontSize = `${Math.min(Math.max(fitting, SMALLEST_FONT), LARGEST_FONT)}px`;
  }

  private call(call: Call, depth: number): HTMLElement {
    const result =
      call.result === null ? [] : [{ name: "returns", content: call.result, id: null, isCaptured: false }];
    const box = this.box({ ...call, rows: [...call.rows, ...result] }, `${depth} ${call.title}`, "call");
    if (call.line !== null) box.firstElementChild?.append(span("line", `line ${call.line}`));
    if (result.length > 0) box.querySelector(".slot:last-child")?.classList.add("result");
    return box;
  }

  private object(object: HeapObject, memory: Memory): HTMLElement {
    const box = this.box(object, `${object.id}`, object.isArray ? "array" : "record");
    if (object.isArray && object.rowsLeftOut === 0 && hasPointerTo(object.id, object.rows.length, memory)) {
      const beyond = div("slot beyond", span("name", `${object.rows.length}`), span("value", "\u00a0"));
      box.querySelector(".slots")?.append(beyond);
    }
    const whole = { element: box, name: object.title };
    this.targets.set(`${object.id}`, whole);
    // A pointer counts a variable as an array of one element.
    if (!object.isArray) this.targets.set(`${object.id}[0]`, whole);
    // Arrows leave a row of elements badly, so an array that holds any is drawn as a column.
    if (object.isArray && object.rows.every((row) => typeof row.content === "string"))
      box.classList.add("flat");
    if (object.isArray) {
      box.querySelectorAll<HTMLElement>(".value").forEach((element, index) => {
        this.targets.set(`${object.id}[${index}]`, {
          element,
          name: `element ${index} of the ${object.title}`,
        });
      });
    }
    return box;
  }

  private box({ title, rows, rowsLeftOut }: Box, key: string, kind: string): HTMLElement {
    const slots = rows.map((slot, number) => {
      const row = this.slot(slot, title);
      const [slotKey, content] = [`${key}/${number} ${slot.name}`, JSON.stringify(slot.content)];
      this.contents.set(slotKey, content);
      const hasChanged = this.earlier.has(key) && this.earlier.get(slotKey) !== content;
      row.querySelector(".value")?.classList.toggle("changed", hasChanged);
      const isShadowed = kind === "call" && rows.slice(number + 1).some(({ name }) => name === slot.name);
      row.classList.toggle("shadowed", isShadowed);
      return row;
    });
    this.contents.set(key, title);
    const more = rowsLeftOut > 0 ? [div("more", `… ${rowsLeftOut.toLocaleString("en")} more`)] : [];
    return div(`box ${kind}`, div("title", span("", title)), div("slots", ...slots), ...more);
  }

  private slot({ name, content, id, isCaptured }: Slot, owner: string): HTMLElement {
    const value = span("value", typeof content === "string" ? content : span("tail"));
    if (typeof content !== "string") this.tails.push([value, content]);
    if (id !== null) {
      const target = { element: value, name: `${name} in ${owner}` };
      this.targets.set(`${id}`, target).set(`${id}[0]`, target);
    }
    const label = span(isCaptured ? "name captured" : "name", name);
    if (isCaptured) label.title = "Captured from an outer function";
    return div("slot", label, value);
  }

  private connect(from: HTMLElement, { id, index }: Arrow): Connection[] {
    const exact = this.targets.get(index === undefined ? `${id}` : `${id}[${index}]`);
    const target = exact ?? this.targets.get(`${id}`);
    if (!target) {
      from.replaceChildren("…");
      from.title = "An object that is too far away to be drawn";
      return [];
    }
    // A pointer may lie outside its array, or beyond the part that is drawn.
    if (!exact) from.prepend(`[${index}] `);
    Object.assign(from, {
      role: "img",
      ariaLabel: `points to ${exact ? "" : `index ${index} of `}${target.name}`,
    });
    return [{ from, to: target.element }];
  }
}

function hasPointerTo(id: number, index: number, { calls, objects }: Memory): boolean {
  const contents = [...calls, ...objects].flatMap((box) => box.rows.map((row) => row.content));
  return contents.some(
    (content) => typeof content !== "string" && content.id === id && content.index === index,
  );
}
