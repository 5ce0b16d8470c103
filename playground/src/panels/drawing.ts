// Makes a picture of a graph. Graphviz is fetched only when the first is wanted.

import type { Graph } from "./drawing.worker";

let worker: Worker | undefined;

/** Gives `undefined` if Graphviz could not be loaded, or failed. */
export async function draw(graph: Graph): Promise<SVGSVGElement | undefined> {
  const own = (worker ??= new Worker(new URL("./drawing.worker.ts", import.meta.url)));
  const svg = await new Promise<string | undefined>((resolve) => {
    const channel = new MessageChannel();
    channel.port1.onmessage = ({ data }: MessageEvent<string | undefined>) => resolve(data);
    own.onerror = () => resolve(undefined);
    own.postMessage(graph, [channel.port2]);
  });
  if (svg === undefined) {
    own.terminate();
    worker = undefined;
    return undefined;
  }
  // Graphviz escapes the labels, which are the only part of this that a program decides.
  return new DOMParser().parseFromString(svg, "text/html").querySelector("svg") ?? undefined;
}
