// The ways out for a program: its text, its jar, and a link.

import { Compiler } from "../compiler/client";
import { byId, element } from "../dom";
import { hideNotice, showNotice } from "../notice";
import { type Program, fileName } from "../program";
import { fragmentOf } from "./link";

const compiler = new Compiler();

export function downloadText(program: Program): void {
  download(fileName(program), [program.text]);
}

export async function downloadJar(program: Program): Promise<void> {
  hideNotice();
  const pieces: BlobPart[] = [];
  const reply = await compiler.ask("jar", program, {}, { onBytes: (bytes) => pieces.push(bytes) });
  if (reply && "refusal" in reply) showNotice(reply.refusal);
  else if (reply) download(`${program.name}.jar`, pieces);
}

export async function share(program: Program): Promise<void> {
  const [field, status] = [byId("link", HTMLInputElement), byId("link-status", HTMLSpanElement)];
  field.value = new URL(await fragmentOf(program), location.href).href;
  status.textContent = "";
  byId("copy", HTMLButtonElement).onclick = async () => {
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      status.textContent = "Copied.";
    } catch {
      // A page that came without HTTPS has no clipboard.
      status.textContent = "The link is selected: copy it from there.";
    }
  };
  byId("link-dialog", HTMLDialogElement).showModal();
  field.select();
}

function download(name: string, pieces: BlobPart[]): void {
  const href = URL.createObjectURL(new Blob(pieces, { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
