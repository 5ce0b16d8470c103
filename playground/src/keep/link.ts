// A program in the fragment of a link, which no server sees. docs/playground.md gives the format.

import { LANGUAGES, type Program, programFrom } from "../program";

const PREFIX = "#v1/";

/** A short link can unpack to a great deal. */
const MAX_BYTES = 8 << 20;

export function isLink(fragment: string): boolean {
  return /^#v\d+\//.test(fragment);
}

export async function fragmentOf(program: Program): Promise<string> {
  const packed = new Blob([JSON.stringify(program)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** The program, or else what is wrong with the link. */
export async function programIn(fragment: string): Promise<Program | string> {
  if (!fragment.startsWith(PREFIX)) return "This link was made by a newer playground than this one.";
  const damaged = "This link is damaged. Perhaps it was cut short when it was copied.";
  const incomplete = `This link needs a text, and one of the languages ${Object.keys(LANGUAGES).join(", ")}.`;
  let size = 0;
  const limited = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, stream) {
      size += piece.length;
      if (size > MAX_BYTES) stream.error();
      else stream.enqueue(piece);
    },
  });
  try {
    const base64 = decodeURIComponent(fragment.slice(PREFIX.length))
      // A mail program may take the punctuation after a link for a part of it.
      .replace(/[.,;:!?)\]>]{1,9}$/, "")
      .replaceAll("-", "+")
      .replaceAll("_", "/");
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return programFrom(await new Response(unpacked.pipeThrough(limited)).json()) ?? incomplete;
  } catch {
    return size > MAX_BYTES ? `The program in this link is larger than ${MAX_BYTES >> 20} MB.` : damaged;
  }
}
