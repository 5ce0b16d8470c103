// What the user works on, and what a link or the browser's storage holds.

/** By their files' extensions. */
export const LANGUAGES = { c4: "C4", mini: "Mini", footle: "Footle", expr: "Expr", calc: "Calc" };

export type Language = keyof typeof LANGUAGES;

export interface Program {
  /** Of its file, without the extension. Messages and class files name it. */
  name: string;
  language: Language;
  text: string;
  input: string;
  /** Separated by spaces. */
  arguments: string;
  strict: boolean;
}

export function isLanguage(name: unknown): name is Language {
  return typeof name === "string" && Object.hasOwn(LANGUAGES, name);
}

export function fileName(program: Program): string {
  return `${program.name}.${program.language}`;
}

export function withoutExtension(name: string): string {
  const dot = name.lastIndexOf(".");
  return dot > 0 && isLanguage(name.slice(dot + 1)) ? name.slice(0, dot) : name;
}

/** A name that any system takes for a file. */
export function tidyName(name: string): string {
  return (
    name
      .replace(/[^\p{L}\p{N}_ +-]/gu, "_")
      .trim()
      .slice(0, 60) || "program"
  );
}

/** Reads what came from outside. Only the language and the text must be there. */
export function programFrom(data: unknown): Program | undefined {
  if (typeof data !== "object" || data === null) return undefined;
  const fields = data as Record<string, unknown>;
  if (!isLanguage(fields.language) || typeof fields.text !== "string") return undefined;
  const text = (value: unknown): string => (typeof value === "string" ? value : "");
  return {
    name: tidyName(text(fields.name)),
    language: fields.language,
    // The editor knows one kind of line end, and the compiler's places must fit its text.
    text: fields.text.replace(/\r\n?/g, "\n"),
    input: text(fields.input),
    arguments: text(fields.arguments),
    strict: fields.strict === true,
  };
}
