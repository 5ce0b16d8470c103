// The views that are rows of text: tokens, the parser's steps, and bytecode.

import type { Table, TableRow } from "../compiler/protocol";
import { count, div, element } from "../dom";
import type { LinkedBox, Part } from "./linked";
import { type Surroundings, View } from "./panel";

export interface ShownRow extends TableRow {
  change?: "added" | "removed";
}

export class TablePanel extends View<"tokens" | "parser" | "bytecode"> {
  private readonly caption: HTMLElement;

  constructor(surroundings: Surroundings, question: "tokens" | "parser" | "bytecode", caption: string) {
    super(surroundings, question, question === "bytecode" ? "overlaps" : "starts");
    this.caption = div("bar caption", `${caption} Point at a row, or at a line of the program.`);
  }

  protected show(table: Table): void {
    fillWithTable(this.box, table, table.rows);
    if (!this.box.element.isConnected) this.element.replaceChildren(this.caption, this.box.element);
  }
}

export function fillWithTable(box: LinkedBox, { columns, rowsLeftOut }: Table, rows: ShownRow[]): void {
  const [body, parts] = [element("tbody"), [] as Part[]];
  for (const { cells, range, change } of rows) {
    const row = element("tr", { className: change ?? "" }, ...cells.map((cell) => element("td", {}, cell)));
    body.append(row);
    if (range) parts.push({ element: row, range });
  }
  const heading = element("thead", {}, element("tr", {}, ...columns.map((name) => element("th", {}, name))));
  const content: Element[] = [element("table", {}, ...(columns.length > 0 ? [heading] : []), body)];
  if (rowsLeftOut > 0) {
    content.push(
      div("hint", `The playground leaves out ${count(rowsLeftOut, "more row")}. The jc command shows all.`),
    );
  }
  box.fill(content, parts);
}
