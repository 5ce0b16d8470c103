// The page's side of a worker: it asks one question at a time, and ends a worker that takes too long.

import moduleAddress from "../../build/jc.wasm?url";
import type { Program } from "../program";
import type { FromWorker, Question, Questions, Reply, ToWorker } from "./protocol";
// Within the page's own script, so that Stop can make a new worker even when the network is gone.
import CompilerWorker from "./worker?worker&inline";

/** Beyond a question's own time limit, if it has one. */
const PATIENCE_SECONDS = 15;

/** Not by streaming, which needs a server that knows the media type of WebAssembly. */
async function loadModule(): Promise<WebAssembly.Module> {
  const response = await fetch(moduleAddress);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

let module: Promise<WebAssembly.Module> | undefined;

export interface Options {
  /** Gets a program's output, or a jar. */
  onBytes?: (bytes: Uint8Array<ArrayBuffer>) => void;
  /** Asked when the question's turn comes. */
  isWanted?: () => boolean;
}

export class Compiler {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private finish: ((reply: Reply<unknown> | undefined) => void) | undefined;
  private stops = 0;

  /** Gives `undefined` if the question was stopped, or is no longer wanted. */
  ask<Name extends keyof Questions>(
    name: Name,
    program: Program,
    details: Questions[Name][0] = {},
    options: Options = {},
  ): Promise<Reply<Questions[Name][1]> | undefined> {
    const stops = this.stops;
    const isWanted = (): boolean => this.stops === stops && (options.isWanted?.() ?? true);
    const question = { ask: name, program, ...details };
    const reply = this.queue.then(() => this.send(question, { ...options, isWanted }));
    this.queue = reply;
    return reply as Promise<Reply<Questions[Name][1]> | undefined>;
  }

  /** Ends the present question, and those that wait. */
  stop(): void {
    this.stops += 1;
    this.abandon(undefined);
  }

  private abandon(reply: Reply<unknown> | undefined): void {
    if (!this.finish) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.finish(reply);
  }

  private async send(question: Question, options: Options): Promise<Reply<unknown> | undefined> {
    let message: ToWorker;
    try {
      message = { module: await (module ??= loadModule()), question };
    } catch (error) {
      module = undefined;
      return { refusal: `The compiler could not be loaded: ${String(error)}` };
    }
    if (!options.isWanted?.()) return undefined;
    return new Promise((resolve) => {
      const seconds = (question.seconds ?? 0) + PATIENCE_SECONDS;
      const giveUp = (): void => this.abandon({ refusal: `Stopped, as this took over ${seconds} seconds.` });
      const timer = Number.isFinite(seconds) ? setTimeout(giveUp, 1000 * seconds) : undefined;
      this.finish = (reply) => {
        clearTimeout(timer);
        this.finish = undefined;
        resolve(reply);
      };
      const worker = (this.worker ??= new CompilerWorker());
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if (worker !== this.worker) return;
        if ("bytes" in data) options.onBytes?.(data.bytes);
        else this.finish?.(data.reply);
      };
      worker.onerror = () => this.abandon({ refusal: "The browser could not run the compiler." });
      worker.postMessage(message);
    });
  }
}

/** The answer, where a refusal needs no telling. */
export function answerOf<Answer>(reply: Reply<Answer> | undefined): Answer | undefined {
  return reply && "answer" in reply ? reply.answer : undefined;
}
