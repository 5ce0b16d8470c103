// Runs the compiler off the page's thread, so that no program can freeze the page.

import { Instance } from "./instance";
import type { FromWorker, ToWorker } from "./protocol";

/** In each interval the first few pieces of output go at once, and the rest together. */
const INTERVAL_MILLISECONDS = 50;
const PROMPT_PIECES = 20;

function send(message: FromWorker): void {
  postMessage(message);
}

class Output {
  private waiting: number[] = [];
  private intervalStart = 0;
  private sent = 0;

  add(bytes: Uint8Array): void {
    for (const byte of bytes) this.waiting.push(byte);
    this.sendIfDue();
  }

  sendIfDue(): void {
    const now = performance.now();
    if (now - this.intervalStart > INTERVAL_MILLISECONDS) [this.intervalStart, this.sent] = [now, 0];
    if (this.sent < PROMPT_PIECES) this.send();
  }

  send(): void {
    if (this.waiting.length === 0) return;
    send({ bytes: Uint8Array.from(this.waiting) });
    this.waiting = [];
    this.sent += 1;
  }
}

let instance: Instance | undefined;

onmessage = ({ data: { module, question } }: MessageEvent<ToWorker>) => {
  instance ??= new Instance(module);
  const output = new Output();
  const deadline = performance.now() + 1000 * (question.seconds ?? Infinity);
  const reply = instance.ask(question, {
    take: (bytes) => output.add(bytes),
    hasTime: () => {
      output.sendIfDue();
      return performance.now() < deadline;
    },
  });
  output.send();
  send({ reply });
};
