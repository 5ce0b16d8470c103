// Lays a graph out with Graphviz. That is large and may be slow, so it has a worker of its own.

import { instance } from "@viz-js/viz";

export interface Graph {
  dot: string;
  direction: "TB" | "LR";
}

const graphviz = instance();

onmessage = async ({ data: { dot, direction }, ports: [port] }: MessageEvent<Graph>) => {
  try {
    const graphAttributes = { rankdir: direction, nodesep: 0.12, ranksep: 0.3, bgcolor: "transparent" };
    // Graphviz knows the widths of this font's letters, which all monospaced fonts nearly share.
    const measurable = dot.replace('fontname="monospace"', 'fontname="Courier", fontsize=10');
    port?.postMessage((await graphviz).renderString(measurable, { format: "svg", graphAttributes }));
  } catch {
    port?.postMessage(undefined);
  }
};
