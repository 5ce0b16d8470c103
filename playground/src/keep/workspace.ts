// The open program, and where it is kept.
//
// An example or a link's program is kept nowhere until it is changed, and then becomes a new program
// of the user's. So opening one never replaces anything.

import { EXAMPLES, FIRST_PROGRAM, newProgram } from "../examples";
import { hideNotice, showNotice } from "../notice";
import { type Program, fileName, isLanguage } from "../program";
import { isLink, programIn } from "./link";
import * as shelf from "./shelf";
import { recall, remember } from "./storage";

const LAST_OPEN = "jc.open";

export interface Listeners {
  onOpen(): void;
  onChange(): void;
}

export class Workspace {
  program: Program = FIRST_PROGRAM;
  /** A key of the shelf's, `example:FILE`, `new:LANGUAGE`, or `link`. */
  origin = "";
  private place: shelf.Place | undefined;
  private isUnsaved = false;

  constructor(private readonly listeners: Listeners) {}

  /** Opens the link's program, or else the one that this tab had open, or else the last one. */
  async start(): Promise<void> {
    addEventListener("hashchange", () => void this.openLink());
    addEventListener("beforeunload", (event) => this.isUnsaved && event.preventDefault());
    const last = recall("sessionStorage", LAST_OPEN) ?? recall("localStorage", LAST_OPEN) ?? "";
    this.open(last, { keepsLink: true });
    await this.openLink();
  }

  get isOwn(): boolean {
    return this.place !== undefined;
  }

  open(origin: string, { keepsLink = false } = {}): void {
    if (!this.mayLeave()) return this.listeners.onChange();
    const kept = shelf.load(origin);
    const [kind, which] = origin.split(":");
    const example = EXAMPLES.find((program) => fileName(program) === which) ?? FIRST_PROGRAM;
    if (kept) this.show(kept.program, origin, kept);
    else if (kind === "new" && isLanguage(which)) this.show(newProgram(which), origin);
    else this.show(example, `example:${fileName(example)}`);
    this.noteOrigin();
    if (!keepsLink) dropLink();
  }

  change(changes: Partial<Program>): void {
    this.program = { ...this.program, ...changes };
    // If another tab has changed the same program, both versions are kept.
    const place = this.place && shelf.isUnchanged(this.place) ? this.place : undefined;
    const named =
      place || "name" in changes ? this.program : { ...this.program, name: shelf.freeName(this.program) };
    const saved = shelf.save(named, place?.key);
    if (saved) {
      [this.program, this.place, this.origin] = [named, saved, saved.key];
      this.noteOrigin();
      dropLink();
      hideNotice();
    } else if (!this.isUnsaved) {
      showNotice("The browser will not store this program. To keep it, use Download or Share.");
    }
    this.isUnsaved = !saved;
    this.listeners.onChange();
  }

  delete(): void {
    if (!this.place || !confirm(`Delete ${fileName(this.program)} from this browser?`)) return;
    shelf.remove(this.place.key);
    this.isUnsaved = false;
    this.open(shelf.loadAll()[0]?.key ?? "");
  }

  private async openLink(): Promise<void> {
    const fragment = location.hash;
    if (!isLink(fragment)) return;
    const program = await programIn(fragment);
    if (location.hash !== fragment) return;
    if (typeof program === "string") showNotice(program);
    else if (this.mayLeave()) this.show(program, "link");
  }

  private mayLeave(): boolean {
    return !this.isUnsaved || confirm("The browser could not store your changes. Give them up?");
  }

  private show(program: Program, origin: string, place?: shelf.Place): void {
    [this.program, this.origin, this.place, this.isUnsaved] = [program, origin, place, false];
    hideNotice();
    this.listeners.onOpen();
  }

  private noteOrigin(): void {
    remember("sessionStorage", LAST_OPEN, this.origin);
    remember("localStorage", LAST_OPEN, this.origin);
  }
}

/** The address must not go on naming a program that is no longer the open one. */
function dropLink(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}
