// Runs the program, and shows its output as it comes.

import { Compiler } from "../compiler/client";
import { type Child, button, div, element } from "../dom";
import type { Program } from "../program";
import { Printout, describe } from "./output";
import type { Panel, Surroundings } from "./panel";

const SECONDS = 10;

export class RunPanel implements Panel {
  private readonly printout = new Printout();
  private readonly status = element("div", { role: "status", tabIndex: -1 });
  private readonly outdated = div("bar caption", "The program or its input has changed since this run.");
  readonly element = div("panel run", this.outdated, this.printout.element, this.status);
  private readonly compiler = new Compiler();
  private runs = 0;
  private lastRun: Program | undefined;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly stopButton: HTMLButtonElement,
  ) {
    stopButton.onclick = () => this.compiler.stop();
  }

  reset(): void {
    this.clear();
    const keys = /Mac|iP/.test(navigator.platform) ? "⌘+Enter" : "Ctrl+Enter";
    this.tell(
      "idle",
      `Press Run, or ${keys}. The other tabs step through the program, and show how it is compiled.`,
    );
  }

  refresh(): void {
    this.outdated.hidden = !this.lastRun || this.lastRun === this.surroundings.program();
    this.element.ariaBusy = "false";
  }

  async start(seconds = SECONDS): Promise<void> {
    this.clear();
    const [run, decoder] = [this.runs, new TextDecoder("utf-8", { ignoreBOM: true })];
    this.lastRun = this.surroundings.program();
    this.tell("running", "Running…");
    const onBytes = (bytes: Uint8Array): void => this.printout.add(decoder.decode(bytes, { stream: true }));
    const reply = await this.compiler.ask("run", this.lastRun, { seconds }, { onBytes });
    if (run !== this.runs) return;
    if (!reply) return this.tell("stopped", "Stopped.");
    if ("refusal" in reply) return this.tell("failed", reply.refusal);
    const { kind } = reply.answer;
    const text = describe(reply.answer, `Stopped after ${seconds} seconds.`);
    if (kind !== "unfinished") return this.tell(kind === "exited" ? "ended" : "failed", text);
    const again = button("Run without a time limit", () => void this.start(Infinity));
    this.tell("failed", `${text} Perhaps a loop never ends.`, again);
  }

  private clear(): void {
    this.runs += 1;
    this.compiler.stop();
    this.printout.clear();
    this.lastRun = undefined;
    this.refresh();
  }

  private tell(
    state: "idle" | "running" | "stopped" | "ended" | "failed",
    text: string,
    ...more: Child[]
  ): void {
    this.status.className = `ending ${state}`;
    this.status.replaceChildren(element("pre", {}, text), ...more);
    // A button that is disabled while it has the focus would leave a keyboard nowhere.
    if (document.activeElement === this.stopButton) this.status.focus();
    this.stopButton.disabled = state !== "running";
  }
}
