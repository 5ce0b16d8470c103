// The user's own programs, each under a key of its own in the browser's storage.

import { type Program, programFrom } from "../program";
import { keys, recall, remember } from "./storage";

const PREFIX = "jc.v1.program.";

/** Where a program is kept, and what was there when this page last looked. */
export interface Place {
  key: string;
  stored: string;
}

export interface Kept extends Place {
  program: Program;
}

export function load(key: string): Kept | undefined {
  const stored = recall("localStorage", key) ?? "";
  try {
    const program = programFrom(JSON.parse(stored));
    return program && { key, stored, program };
  } catch {
    return undefined;
  }
}

/** Newest first. */
export function loadAll(): Kept[] {
  const own = keys("localStorage").filter((key) => key.startsWith(PREFIX));
  return own
    .sort()
    .reverse()
    .flatMap((key) => load(key) ?? []);
}

/** Whether no other tab has changed or removed what is there. */
export function isUnchanged(place: Place): boolean {
  return recall("localStorage", place.key) === place.stored;
}

/** Gives `undefined` if the browser will not keep it. */
export function save(program: Program, key = newKey()): Place | undefined {
  const stored = JSON.stringify(program);
  return remember("localStorage", key, stored) ? { key, stored } : undefined;
}

export function remove(key: string): void {
  remember("localStorage", key, undefined);
}

/** `gcd`, or `gcd 2` if the user has a `gcd` in this language already. */
export function freeName({ name, language }: Program): string {
  const taken = loadAll().flatMap(({ program }) => (program.language === language ? program.name : []));
  let free = name;
  for (let number = 2; taken.includes(free); number++) free = `${name.slice(0, 50)} ${number}`;
  return free;
}

function newKey(): string {
  return `${PREFIX}${Date.now()}.${crypto.getRandomValues(new Uint32Array(1)).join()}`;
}
