// Calls the compiler's WebAssembly module. `src/shells/playground/exports.rs` is the other side.

import type { Question, Reply } from "./protocol";

/** What the compiler can ask for while it works. */
export interface Host {
  /** The bytes are valid only during the call. */
  take(bytes: Uint8Array): void;
  hasTime(): boolean;
}

interface Exports {
  memory: WebAssembly.Memory;
  ask(length: number): void;
}

/** Memory never shrinks, so an instance that has grown past this is given up. */
const MAX_KEPT_BYTES = 128 << 20;

export class Instance {
  private exports: Exports | undefined;
  private host: Host | undefined;
  private question = new Uint8Array();
  private answer = "";
  private panic = "";

  constructor(private readonly module: WebAssembly.Module) {}

  ask(question: Question, host: Host): Reply<unknown> {
    this.host = host;
    this.question = new TextEncoder().encode(JSON.stringify(question, wellFormed));
    this.panic = "";
    try {
      this.exports ??= this.instantiate();
      this.exports.ask(this.question.length);
      if (this.exports.memory.buffer.byteLength > MAX_KEPT_BYTES) this.exports = undefined;
      return JSON.parse(this.answer) as Reply<unknown>;
    } catch (trap) {
      // Its memory may be in any state.
      this.exports = undefined;
      return { refusal: this.explain(trap) };
    }
  }

  private instantiate(): Exports {
    const bytes = (start: number, length: number): Uint8Array =>
      new Uint8Array(exports.memory.buffer, start >>> 0, length);
    const text = (start: number, length: number): string => new TextDecoder().decode(bytes(start, length));
    const page = {
      read_question: (start: number, length: number) => bytes(start, length).set(this.question),
      take_answer: (start: number, length: number) => (this.answer = text(start, length)),
      take_panic: (start: number, length: number) => (this.panic = text(start, length)),
      take_bytes: (start: number, length: number) => this.host?.take(bytes(start, length)),
      has_time: () => this.host?.hasTime(),
    };
    const exports = new WebAssembly.Instance(this.module, { page }).exports as unknown as Exports;
    return exports;
  }

  private explain(trap: unknown): string {
    const fault = `jc has met a fault of its own. Please report it, with the program.\n${this.panic || String(trap)}`;
    if (this.panic) return fault;
    // Each browser has its own words for a full stack.
    if (/stack|recursion|out of bounds/i.test(String(trap))) {
      return "The program is nested too deeply for this browser's stack. The jc command allows much more.";
    }
    // Rust aborts when it gets no memory, and an instance that gets none cannot start.
    const lacksMemory = trap instanceof WebAssembly.RuntimeError || /memory/i.test(String(trap));
    return lacksMemory ? "The browser has no more memory for this program." : fault;
  }
}

/** Half of a surrogate pair is no character, and Rust would refuse it. */
function wellFormed(_: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}
